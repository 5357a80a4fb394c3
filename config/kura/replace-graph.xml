<?xml version="1.0" encoding="UTF-8"?>
<!--
  REPLACES THE GATEWAY'S WIRE GRAPH. If you have one, wire the assets into it by hand instead, as docs/guides/kura.md shows.
  Upload it after simulator.xml or i2c.xml. It publishes the asset bmi160 every 10 s.
-->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0">

  <!-- How often the asset is read. -->
  <esf:configuration pid="bmi160-timer">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.Timer</esf:value></esf:property>
      <esf:property name="type" type="String" array="false" encrypted="false"><esf:value>SIMPLE</esf:value></esf:property>
      <esf:property name="simple.interval" type="Integer" array="false" encrypted="false"><esf:value>10</esf:value></esf:property>
      <esf:property name="simple.time.unit" type="String" array="false" encrypted="false"><esf:value>SECONDS</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Publishes the readings. -->
  <esf:configuration pid="bmi160-publisher">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.CloudPublisher</esf:value></esf:property>
      <esf:property name="CloudPublisher.target" type="String" array="false" encrypted="false"><esf:value>(kura.service.pid=bmi160-cloud)</esf:value></esf:property>
      <esf:property name="remove.body.from.metrics" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Kura stores the whole graph as this one value. -->
  <esf:configuration pid="org.eclipse.kura.wire.graph.WireGraphService">
    <esf:properties>
      <esf:property name="WireGraph" type="String" array="false" encrypted="false"><esf:value>{
        "components": [
          {"pid": "bmi160-timer", "inputPortCount": 0, "outputPortCount": 1, "renderingProperties": {"position": {"x": -300, "y": 0}}},
          {"pid": "bmi160", "inputPortCount": 1, "outputPortCount": 1, "renderingProperties": {"position": {"x": -100, "y": 0}}},
          {"pid": "bmi160-publisher", "inputPortCount": 1, "outputPortCount": 0, "renderingProperties": {"position": {"x": 100, "y": 0}}}
        ],
        "wires": [
          {"emitter": "bmi160-timer", "emitterPort": 0, "receiver": "bmi160", "receiverPort": 0},
          {"emitter": "bmi160", "emitterPort": 0, "receiver": "bmi160-publisher", "receiverPort": 0}
        ]
      }</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
