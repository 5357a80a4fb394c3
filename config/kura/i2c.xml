<?xml version="1.0" encoding="UTF-8"?>
<!--
  A BMI160 on I2C.
  Upload it under Settings, Snapshots. It leaves the wire graph alone; to publish, wire the asset up or upload replace-graph.xml.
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

  <!-- The asset. A tap sends all its readings at once, and further taps every 5 s. -->
  <esf:configuration pid="bmi160">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.WireAsset</esf:value></esf:property>
      <esf:property name="driver.pid" type="String" array="false" encrypted="false"><esf:value>bmi160-driver</esf:value></esf:property>
      <esf:property name="asset.desc" type="String" array="false" encrypted="false"><esf:value>BMI160 motion sensor</esf:value></esf:property>
      <esf:property name="timestamp.mode" type="String" array="false" encrypted="false"><esf:value>PER_CHANNEL</esf:value></esf:property>
      <esf:property name="emit.errors" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <!-- Every message has the same names, or Sparkplug would send a birth for each event. -->
      <esf:property name="emit.all.channels" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>

      <esf:property name="accel_x_mps2#+name" type="String" array="false" encrypted="false"><esf:value>accel_x_mps2</esf:value></esf:property>
      <esf:property name="accel_x_mps2#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="accel_x_mps2#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="accel_x_mps2#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="accel_x_mps2#reading" type="String" array="false" encrypted="false"><esf:value>accel.x.mps2</esf:value></esf:property>

      <esf:property name="accel_y_mps2#+name" type="String" array="false" encrypted="false"><esf:value>accel_y_mps2</esf:value></esf:property>
      <esf:property name="accel_y_mps2#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="accel_y_mps2#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="accel_y_mps2#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="accel_y_mps2#reading" type="String" array="false" encrypted="false"><esf:value>accel.y.mps2</esf:value></esf:property>

      <esf:property name="accel_z_mps2#+name" type="String" array="false" encrypted="false"><esf:value>accel_z_mps2</esf:value></esf:property>
      <esf:property name="accel_z_mps2#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="accel_z_mps2#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="accel_z_mps2#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="accel_z_mps2#reading" type="String" array="false" encrypted="false"><esf:value>accel.z.mps2</esf:value></esf:property>

      <esf:property name="gyro_x_radps#+name" type="String" array="false" encrypted="false"><esf:value>gyro_x_radps</esf:value></esf:property>
      <esf:property name="gyro_x_radps#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="gyro_x_radps#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="gyro_x_radps#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="gyro_x_radps#reading" type="String" array="false" encrypted="false"><esf:value>gyro.x.radps</esf:value></esf:property>

      <esf:property name="gyro_y_radps#+name" type="String" array="false" encrypted="false"><esf:value>gyro_y_radps</esf:value></esf:property>
      <esf:property name="gyro_y_radps#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="gyro_y_radps#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="gyro_y_radps#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="gyro_y_radps#reading" type="String" array="false" encrypted="false"><esf:value>gyro.y.radps</esf:value></esf:property>

      <esf:property name="gyro_z_radps#+name" type="String" array="false" encrypted="false"><esf:value>gyro_z_radps</esf:value></esf:property>
      <esf:property name="gyro_z_radps#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="gyro_z_radps#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="gyro_z_radps#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="gyro_z_radps#reading" type="String" array="false" encrypted="false"><esf:value>gyro.z.radps</esf:value></esf:property>

      <esf:property name="temperature_c#+name" type="String" array="false" encrypted="false"><esf:value>temperature_c</esf:value></esf:property>
      <esf:property name="temperature_c#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="temperature_c#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="temperature_c#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="temperature_c#reading" type="String" array="false" encrypted="false"><esf:value>temperature.c</esf:value></esf:property>

      <esf:property name="steps#+name" type="String" array="false" encrypted="false"><esf:value>steps</esf:value></esf:property>
      <esf:property name="steps#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="steps#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="steps#+value.type" type="String" array="false" encrypted="false"><esf:value>LONG</esf:value></esf:property>
      <esf:property name="steps#reading" type="String" array="false" encrypted="false"><esf:value>steps</esf:value></esf:property>

      <esf:property name="state#+name" type="String" array="false" encrypted="false"><esf:value>state</esf:value></esf:property>
      <esf:property name="state#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="state#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="state#reading" type="String" array="false" encrypted="false"><esf:value>state</esf:value></esf:property>

      <esf:property name="lost#+name" type="String" array="false" encrypted="false"><esf:value>lost</esf:value></esf:property>
      <esf:property name="lost#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="lost#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="lost#+value.type" type="String" array="false" encrypted="false"><esf:value>LONG</esf:value></esf:property>
      <esf:property name="lost#reading" type="String" array="false" encrypted="false"><esf:value>lost</esf:value></esf:property>

      <esf:property name="configuration_errors#+name" type="String" array="false" encrypted="false"><esf:value>configuration_errors</esf:value></esf:property>
      <esf:property name="configuration_errors#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="configuration_errors#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="configuration_errors#reading" type="String" array="false" encrypted="false"><esf:value>configuration.errors</esf:value></esf:property>

      <esf:property name="single_tap#+name" type="String" array="false" encrypted="false"><esf:value>single_tap</esf:value></esf:property>
      <esf:property name="single_tap#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="single_tap#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="single_tap#+value.type" type="String" array="false" encrypted="false"><esf:value>LONG</esf:value></esf:property>
      <esf:property name="single_tap#reading" type="String" array="false" encrypted="false"><esf:value>event.single.tap</esf:value></esf:property>
      <esf:property name="single_tap#+listen" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="single_tap#listen.interval.ms" type="Integer" array="false" encrypted="false"><esf:value>5000</esf:value></esf:property>

      <!-- An upload adds to the asset that is there, so this turns the other snapshots' channels off. It creates none. -->
      <esf:property name="condition#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="standing#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="reason#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="running#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="run_hours#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="velocity_rms_mmps#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="accel_rms_mps2#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="x_dominant_hz#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="storage_problem#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="condition_change#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="baseline#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Publishes on Kura's default cloud connection, under W1/A1/ and the name of the asset or emitter. -->
  <esf:configuration pid="bmi160-cloud">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.cloud.publisher.CloudPublisher</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.cloud.CloudService</esf:value></esf:property>
      <esf:property name="appId" type="String" array="false" encrypted="false"><esf:value>W1</esf:value></esf:property>
      <esf:property name="app.topic" type="String" array="false" encrypted="false"><esf:value>A1/$assetName</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
