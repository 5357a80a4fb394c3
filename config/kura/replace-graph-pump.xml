<?xml version="1.0" encoding="UTF-8"?>
<!--
  REPLACES THE GATEWAY'S WIRE GRAPH. If you have one, wire the assets into it by hand instead, as docs/guides/kura.md shows.
  Upload it after pump.xml or simulated-pump.xml. It publishes the readings every 60 s, and alarms, results and files as they come.
-->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0">

  <!-- How often the asset is read. -->
  <esf:configuration pid="bmi160-timer">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.Timer</esf:value></esf:property>
      <esf:property name="type" type="String" array="false" encrypted="false"><esf:value>SIMPLE</esf:value></esf:property>
      <esf:property name="simple.interval" type="Integer" array="false" encrypted="false"><esf:value>60</esf:value></esf:property>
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

  <!-- Each asset has its own publisher, so that each can have its own Sparkplug device. -->
  <esf:configuration pid="bmi160-alarm-publisher">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.CloudPublisher</esf:value></esf:property>
      <esf:property name="CloudPublisher.target" type="String" array="false" encrypted="false"><esf:value>(kura.service.pid=bmi160-alarm-cloud)</esf:value></esf:property>
      <esf:property name="remove.body.from.metrics" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Publishes the results of commands. -->
  <esf:configuration pid="bmi160-commands-publisher">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.CloudPublisher</esf:value></esf:property>
      <esf:property name="CloudPublisher.target" type="String" array="false" encrypted="false"><esf:value>(kura.service.pid=bmi160-cloud)</esf:value></esf:property>
      <esf:property name="remove.body.from.metrics" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Publishes the alarm list. -->
  <esf:configuration pid="bmi160-alarm-list-publisher">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.CloudPublisher</esf:value></esf:property>
      <esf:property name="CloudPublisher.target" type="String" array="false" encrypted="false"><esf:value>(kura.service.pid=bmi160-alarm-cloud)</esf:value></esf:property>
      <esf:property name="remove.body.from.metrics" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Publishes the results of the lines that are written to bmi160-remote. -->
  <esf:configuration pid="bmi160-remote-publisher">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.CloudPublisher</esf:value></esf:property>
      <esf:property name="CloudPublisher.target" type="String" array="false" encrypted="false"><esf:value>(kura.service.pid=bmi160-cloud)</esf:value></esf:property>
      <esf:property name="remove.body.from.metrics" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Publishes the pieces of files. -->
  <esf:configuration pid="bmi160-files-publisher">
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
          {"pid": "bmi160-publisher", "inputPortCount": 1, "outputPortCount": 0, "renderingProperties": {"position": {"x": 100, "y": 0}}},
          {"pid": "bmi160-alarm", "inputPortCount": 1, "outputPortCount": 1, "renderingProperties": {"position": {"x": -100, "y": 100}}},
          {"pid": "bmi160-alarm-publisher", "inputPortCount": 1, "outputPortCount": 0, "renderingProperties": {"position": {"x": 100, "y": 100}}},
          {"pid": "bmi160-commands", "inputPortCount": 1, "outputPortCount": 1, "renderingProperties": {"position": {"x": -100, "y": 200}}},
          {"pid": "bmi160-commands-publisher", "inputPortCount": 1, "outputPortCount": 0, "renderingProperties": {"position": {"x": 100, "y": 200}}},
          {"pid": "bmi160-alarm-list", "inputPortCount": 1, "outputPortCount": 1, "renderingProperties": {"position": {"x": -100, "y": 300}}},
          {"pid": "bmi160-alarm-list-publisher", "inputPortCount": 1, "outputPortCount": 0, "renderingProperties": {"position": {"x": 100, "y": 300}}},
          {"pid": "bmi160-remote", "inputPortCount": 1, "outputPortCount": 1, "renderingProperties": {"position": {"x": -100, "y": 400}}},
          {"pid": "bmi160-remote-publisher", "inputPortCount": 1, "outputPortCount": 0, "renderingProperties": {"position": {"x": 100, "y": 400}}},
          {"pid": "bmi160-files", "inputPortCount": 1, "outputPortCount": 1, "renderingProperties": {"position": {"x": -100, "y": 500}}},
          {"pid": "bmi160-files-publisher", "inputPortCount": 1, "outputPortCount": 0, "renderingProperties": {"position": {"x": 100, "y": 500}}}
        ],
        "wires": [
          {"emitter": "bmi160-timer", "emitterPort": 0, "receiver": "bmi160", "receiverPort": 0},
          {"emitter": "bmi160", "emitterPort": 0, "receiver": "bmi160-publisher", "receiverPort": 0},
          {"emitter": "bmi160-alarm", "emitterPort": 0, "receiver": "bmi160-alarm-publisher", "receiverPort": 0},
          {"emitter": "bmi160-commands", "emitterPort": 0, "receiver": "bmi160-commands-publisher", "receiverPort": 0},
          {"emitter": "bmi160-alarm-list", "emitterPort": 0, "receiver": "bmi160-alarm-list-publisher", "receiverPort": 0},
          {"emitter": "bmi160-remote", "emitterPort": 0, "receiver": "bmi160-remote-publisher", "receiverPort": 0},
          {"emitter": "bmi160-files", "emitterPort": 0, "receiver": "bmi160-files-publisher", "receiverPort": 0}
        ]
      }</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
