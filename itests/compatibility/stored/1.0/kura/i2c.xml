<?xml version="1.0" encoding="UTF-8"?>
<!--
  A BMI160 on I2C, published every 10 s.
  Upload it under Settings, Snapshots. It replaces the gateway's wire graph; docs/kura.md says how to keep yours.
-->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0">

  <!-- The bus. The address is 0x68 with the chip's SDO low, and 0x69 with it high. -->
  <esf:configuration pid="bmi160-i2c">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>io.bmi160.i2c</esf:value></esf:property>
      <esf:property name="sensor" type="String" array="false" encrypted="false"><esf:value>imu0</esf:value></esf:property>
      <esf:property name="device" type="String" array="false" encrypted="false"><esf:value>/dev/i2c-1</esf:value></esf:property>
      <esf:property name="address" type="String" array="false" encrypted="false"><esf:value>0x68</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Rates and ranges. Parts that belong to one chip share the name in "sensor". -->
  <esf:configuration pid="bmi160-sensor">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>io.bmi160.driver</esf:value></esf:property>
      <esf:property name="sensor" type="String" array="false" encrypted="false"><esf:value>imu0</esf:value></esf:property>
      <esf:property name="accel.rate.hz" type="String" array="false" encrypted="false"><esf:value>100</esf:value></esf:property>
      <esf:property name="accel.range.g" type="Integer" array="false" encrypted="false"><esf:value>8</esf:value></esf:property>
      <esf:property name="gyro.rate.hz" type="String" array="false" encrypted="false"><esf:value>100</esf:value></esf:property>
      <esf:property name="gyro.range.dps" type="Integer" array="false" encrypted="false"><esf:value>2000</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- The chip's motion engines. -->
  <esf:configuration pid="bmi160-events">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>io.bmi160.events</esf:value></esf:property>
      <esf:property name="sensor" type="String" array="false" encrypted="false"><esf:value>imu0</esf:value></esf:property>
      <esf:property name="single.tap.enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- The chip's step counter. -->
  <esf:configuration pid="bmi160-steps">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>io.bmi160.steps</esf:value></esf:property>
      <esf:property name="sensor" type="String" array="false" encrypted="false"><esf:value>imu0</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Offers the sensor to Kura's assets. -->
  <esf:configuration pid="bmi160-driver">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>io.bmi160.kura.driver</esf:value></esf:property>
      <esf:property name="sensor" type="String" array="false" encrypted="false"><esf:value>imu0</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- The asset. The timer reads every channel, and a tap is also sent when it happens. -->
  <esf:configuration pid="bmi160">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.WireAsset</esf:value></esf:property>
      <esf:property name="driver.pid" type="String" array="false" encrypted="false"><esf:value>bmi160-driver</esf:value></esf:property>
      <esf:property name="asset.desc" type="String" array="false" encrypted="false"><esf:value>BMI160 motion sensor</esf:value></esf:property>
      <esf:property name="timestamp.mode" type="String" array="false" encrypted="false"><esf:value>PER_CHANNEL</esf:value></esf:property>
      <esf:property name="emit.errors" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>

      <esf:property name="accel_x_mps2#+name" type="String" array="false" encrypted="false"><esf:value>accel_x_mps2</esf:value></esf:property>
      <esf:property name="accel_x_mps2#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="accel_x_mps2#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="accel_x_mps2#reading" type="String" array="false" encrypted="false"><esf:value>accel.x.mps2</esf:value></esf:property>

      <esf:property name="accel_y_mps2#+name" type="String" array="false" encrypted="false"><esf:value>accel_y_mps2</esf:value></esf:property>
      <esf:property name="accel_y_mps2#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="accel_y_mps2#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="accel_y_mps2#reading" type="String" array="false" encrypted="false"><esf:value>accel.y.mps2</esf:value></esf:property>

      <esf:property name="accel_z_mps2#+name" type="String" array="false" encrypted="false"><esf:value>accel_z_mps2</esf:value></esf:property>
      <esf:property name="accel_z_mps2#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="accel_z_mps2#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="accel_z_mps2#reading" type="String" array="false" encrypted="false"><esf:value>accel.z.mps2</esf:value></esf:property>

      <esf:property name="gyro_x_radps#+name" type="String" array="false" encrypted="false"><esf:value>gyro_x_radps</esf:value></esf:property>
      <esf:property name="gyro_x_radps#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="gyro_x_radps#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="gyro_x_radps#reading" type="String" array="false" encrypted="false"><esf:value>gyro.x.radps</esf:value></esf:property>

      <esf:property name="gyro_y_radps#+name" type="String" array="false" encrypted="false"><esf:value>gyro_y_radps</esf:value></esf:property>
      <esf:property name="gyro_y_radps#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="gyro_y_radps#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="gyro_y_radps#reading" type="String" array="false" encrypted="false"><esf:value>gyro.y.radps</esf:value></esf:property>

      <esf:property name="gyro_z_radps#+name" type="String" array="false" encrypted="false"><esf:value>gyro_z_radps</esf:value></esf:property>
      <esf:property name="gyro_z_radps#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="gyro_z_radps#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="gyro_z_radps#reading" type="String" array="false" encrypted="false"><esf:value>gyro.z.radps</esf:value></esf:property>

      <esf:property name="temperature_c#+name" type="String" array="false" encrypted="false"><esf:value>temperature_c</esf:value></esf:property>
      <esf:property name="temperature_c#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="temperature_c#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="temperature_c#reading" type="String" array="false" encrypted="false"><esf:value>temperature.c</esf:value></esf:property>

      <esf:property name="steps#+name" type="String" array="false" encrypted="false"><esf:value>steps</esf:value></esf:property>
      <esf:property name="steps#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="steps#+value.type" type="String" array="false" encrypted="false"><esf:value>LONG</esf:value></esf:property>
      <esf:property name="steps#reading" type="String" array="false" encrypted="false"><esf:value>steps</esf:value></esf:property>

      <esf:property name="state#+name" type="String" array="false" encrypted="false"><esf:value>state</esf:value></esf:property>
      <esf:property name="state#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="state#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="state#reading" type="String" array="false" encrypted="false"><esf:value>state</esf:value></esf:property>

      <esf:property name="lost#+name" type="String" array="false" encrypted="false"><esf:value>lost</esf:value></esf:property>
      <esf:property name="lost#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="lost#+value.type" type="String" array="false" encrypted="false"><esf:value>LONG</esf:value></esf:property>
      <esf:property name="lost#reading" type="String" array="false" encrypted="false"><esf:value>lost</esf:value></esf:property>

      <esf:property name="configuration_errors#+name" type="String" array="false" encrypted="false"><esf:value>configuration_errors</esf:value></esf:property>
      <esf:property name="configuration_errors#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="configuration_errors#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="configuration_errors#reading" type="String" array="false" encrypted="false"><esf:value>configuration.errors</esf:value></esf:property>

      <esf:property name="single_tap#+name" type="String" array="false" encrypted="false"><esf:value>single_tap</esf:value></esf:property>
      <esf:property name="single_tap#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="single_tap#+value.type" type="String" array="false" encrypted="false"><esf:value>LONG</esf:value></esf:property>
      <esf:property name="single_tap#reading" type="String" array="false" encrypted="false"><esf:value>event.single.tap</esf:value></esf:property>
      <esf:property name="single_tap#+listen" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- How often the asset is read. -->
  <esf:configuration pid="bmi160-timer">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.Timer</esf:value></esf:property>
      <esf:property name="type" type="String" array="false" encrypted="false"><esf:value>SIMPLE</esf:value></esf:property>
      <esf:property name="simple.interval" type="Integer" array="false" encrypted="false"><esf:value>10</esf:value></esf:property>
      <esf:property name="simple.time.unit" type="String" array="false" encrypted="false"><esf:value>SECONDS</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- The end of the graph. -->
  <esf:configuration pid="bmi160-publisher">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.CloudPublisher</esf:value></esf:property>
      <esf:property name="CloudPublisher.target" type="String" array="false" encrypted="false"><esf:value>(kura.service.pid=bmi160-cloud)</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- The topic W1/A1/bmi160 on Kura's default cloud connection. -->
  <esf:configuration pid="bmi160-cloud">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.cloud.publisher.CloudPublisher</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.cloud.CloudService</esf:value></esf:property>
      <esf:property name="appId" type="String" array="false" encrypted="false"><esf:value>W1</esf:value></esf:property>
      <esf:property name="app.topic" type="String" array="false" encrypted="false"><esf:value>A1/$assetName</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Timer, asset, publisher. Leave this configuration out to keep the graph that the gateway has. -->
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
