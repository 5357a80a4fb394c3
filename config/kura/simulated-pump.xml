<?xml version="1.0" encoding="UTF-8"?>
<!--
  The pump of config/pump on a simulated BMI160. Its name is sim0, so that its baseline never counts for a real imu0.
  At each speed, while the pump runs well, write "run" to the channel "baseline"; bundles/analysis/vibration/README.md has the rest.
  Upload it under Settings, Snapshots. It leaves the wire graph alone; to publish, wire the asset up or upload replace-graph-pump.xml.
-->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0">

  <!-- The chip, in software, on a two-pole motor on 50 Hz mains. -->
  <esf:configuration pid="bmi160-simulator">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>io.bmi160.simulator</esf:value></esf:property>
      <esf:property name="sensor" type="String" array="false" encrypted="false"><esf:value>sim0</esf:value></esf:property>
      <esf:property name="scene" type="String" array="false" encrypted="false"><esf:value>machine</esf:value></esf:property>
      <esf:property name="machine.frequency.hz" type="Double" array="false" encrypted="false"><esf:value>49.6</esf:value></esf:property>
      <esf:property name="machine.amplitude.mps2" type="Double" array="false" encrypted="false"><esf:value>1</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- The highest rate, which sees up to 800 Hz. A baseline holds for one rate only. -->
  <esf:configuration pid="bmi160-sensor">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>io.bmi160.driver</esf:value></esf:property>
      <esf:property name="sensor" type="String" array="false" encrypted="false"><esf:value>sim0</esf:value></esf:property>
      <esf:property name="accel.rate.hz" type="String" array="false" encrypted="false"><esf:value>1600</esf:value></esf:property>
      <esf:property name="accel.range.g" type="Integer" array="false" encrypted="false"><esf:value>8</esf:value></esf:property>
      <esf:property name="gyro.rate.hz" type="String" array="false" encrypted="false"><esf:value>0</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- The vibration monitor. Each speed has its own baseline, so make the range no wider than the pump's. -->
  <esf:configuration pid="bmi160-vibration">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>io.bmi160.vibration</esf:value></esf:property>
      <esf:property name="sensor" type="String" array="false" encrypted="false"><esf:value>sim0</esf:value></esf:property>
      <esf:property name="speed.min.rpm" type="Double" array="false" encrypted="false"><esf:value>600</esf:value></esf:property>
      <esf:property name="speed.max.rpm" type="Double" array="false" encrypted="false"><esf:value>3600</esf:value></esf:property>
      <esf:property name="window.s" type="Double" array="false" encrypted="false"><esf:value>1</esf:value></esf:property>
      <esf:property name="band.low.hz" type="Double" array="false" encrypted="false"><esf:value>10</esf:value></esf:property>
      <esf:property name="band.high.hz" type="Double" array="false" encrypted="false"><esf:value>800</esf:value></esf:property>
      <esf:property name="bands" type="String" array="false" encrypted="false"><esf:value>10-35, 35-75, 75-175, 175-800</esf:value></esf:property>
      <esf:property name="running.threshold.mps2" type="Double" array="false" encrypted="false"><esf:value>0.2</esf:value></esf:property>
      <esf:property name="warning.factor" type="Double" array="false" encrypted="false"><esf:value>2</esf:value></esf:property>
      <esf:property name="alarm.factor" type="Double" array="false" encrypted="false"><esf:value>4</esf:value></esf:property>
      <esf:property name="hold.s" type="Double" array="false" encrypted="false"><esf:value>3</esf:value></esf:property>
      <esf:property name="start.quiet.s" type="Double" array="false" encrypted="false"><esf:value>10</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Offers the sensor to Kura's assets, and lets them learn the baseline, acknowledge alarms and fetch files. -->
  <esf:configuration pid="bmi160-driver">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>io.bmi160.kura.driver</esf:value></esf:property>
      <esf:property name="sensor" type="String" array="false" encrypted="false"><esf:value>sim0</esf:value></esf:property>
      <esf:property name="allowed.commands" type="String" array="false" encrypted="false"><esf:value>vibration --baseline, alarms, alarms ack, alarms ack *, fetch *</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- The asset. A change of the condition sends all its readings at once. The result of a baseline is in bmi160-commands. -->
  <esf:configuration pid="bmi160">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.WireAsset</esf:value></esf:property>
      <esf:property name="driver.pid" type="String" array="false" encrypted="false"><esf:value>bmi160-driver</esf:value></esf:property>
      <esf:property name="asset.desc" type="String" array="false" encrypted="false"><esf:value>Pump vibration</esf:value></esf:property>
      <esf:property name="timestamp.mode" type="String" array="false" encrypted="false"><esf:value>PER_CHANNEL</esf:value></esf:property>
      <esf:property name="emit.errors" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <!-- Every message has the same names, or Sparkplug would send a birth for each event. -->
      <esf:property name="emit.all.channels" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>

      <esf:property name="condition#+name" type="String" array="false" encrypted="false"><esf:value>condition</esf:value></esf:property>
      <esf:property name="condition#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="condition#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="condition#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="condition#reading" type="String" array="false" encrypted="false"><esf:value>vibration.condition</esf:value></esf:property>

      <esf:property name="standing#+name" type="String" array="false" encrypted="false"><esf:value>standing</esf:value></esf:property>
      <esf:property name="standing#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="standing#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="standing#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="standing#reading" type="String" array="false" encrypted="false"><esf:value>vibration.standing</esf:value></esf:property>

      <esf:property name="reason#+name" type="String" array="false" encrypted="false"><esf:value>reason</esf:value></esf:property>
      <esf:property name="reason#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="reason#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="reason#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="reason#reading" type="String" array="false" encrypted="false"><esf:value>vibration.reason</esf:value></esf:property>

      <esf:property name="running#+name" type="String" array="false" encrypted="false"><esf:value>running</esf:value></esf:property>
      <esf:property name="running#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="running#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="running#+value.type" type="String" array="false" encrypted="false"><esf:value>BOOLEAN</esf:value></esf:property>
      <esf:property name="running#reading" type="String" array="false" encrypted="false"><esf:value>vibration.running</esf:value></esf:property>

      <esf:property name="run_hours#+name" type="String" array="false" encrypted="false"><esf:value>run_hours</esf:value></esf:property>
      <esf:property name="run_hours#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="run_hours#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="run_hours#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="run_hours#reading" type="String" array="false" encrypted="false"><esf:value>vibration.run.hours</esf:value></esf:property>

      <esf:property name="velocity_rms_mmps#+name" type="String" array="false" encrypted="false"><esf:value>velocity_rms_mmps</esf:value></esf:property>
      <esf:property name="velocity_rms_mmps#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="velocity_rms_mmps#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="velocity_rms_mmps#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="velocity_rms_mmps#reading" type="String" array="false" encrypted="false"><esf:value>vibration.velocity.rms.mmps</esf:value></esf:property>

      <esf:property name="accel_rms_mps2#+name" type="String" array="false" encrypted="false"><esf:value>accel_rms_mps2</esf:value></esf:property>
      <esf:property name="accel_rms_mps2#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="accel_rms_mps2#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="accel_rms_mps2#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="accel_rms_mps2#reading" type="String" array="false" encrypted="false"><esf:value>vibration.accel.rms.mps2</esf:value></esf:property>

      <esf:property name="x_dominant_hz#+name" type="String" array="false" encrypted="false"><esf:value>x_dominant_hz</esf:value></esf:property>
      <esf:property name="x_dominant_hz#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="x_dominant_hz#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="x_dominant_hz#+value.type" type="String" array="false" encrypted="false"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="x_dominant_hz#reading" type="String" array="false" encrypted="false"><esf:value>vibration.x.dominant.hz</esf:value></esf:property>

      <esf:property name="storage_problem#+name" type="String" array="false" encrypted="false"><esf:value>storage_problem</esf:value></esf:property>
      <esf:property name="storage_problem#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="storage_problem#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="storage_problem#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="storage_problem#reading" type="String" array="false" encrypted="false"><esf:value>vibration.storage.problem</esf:value></esf:property>

      <esf:property name="state#+name" type="String" array="false" encrypted="false"><esf:value>state</esf:value></esf:property>
      <esf:property name="state#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="state#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="state#reading" type="String" array="false" encrypted="false"><esf:value>state</esf:value></esf:property>

      <esf:property name="configuration_errors#+name" type="String" array="false" encrypted="false"><esf:value>configuration_errors</esf:value></esf:property>
      <esf:property name="configuration_errors#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="configuration_errors#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="configuration_errors#reading" type="String" array="false" encrypted="false"><esf:value>configuration.errors</esf:value></esf:property>

      <esf:property name="condition_change#+name" type="String" array="false" encrypted="false"><esf:value>condition_change</esf:value></esf:property>
      <esf:property name="condition_change#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="condition_change#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="condition_change#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="condition_change#reading" type="String" array="false" encrypted="false"><esf:value>event.vibration.condition</esf:value></esf:property>
      <esf:property name="condition_change#+listen" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>

      <esf:property name="baseline#+name" type="String" array="false" encrypted="false"><esf:value>baseline</esf:value></esf:property>
      <esf:property name="baseline#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="baseline#+type" type="String" array="false" encrypted="false"><esf:value>WRITE</esf:value></esf:property>
      <esf:property name="baseline#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="baseline#reading" type="String" array="false" encrypted="false"><esf:value>command.vibration.baseline</esf:value></esf:property>
      <esf:property name="baseline#+listen" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>

      <!-- An upload adds to the asset that is there, so this turns the other snapshots' channels off. It creates none. -->
      <esf:property name="accel_x_mps2#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="accel_y_mps2#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="accel_z_mps2#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="gyro_x_radps#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="gyro_y_radps#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="gyro_z_radps#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="temperature_c#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="steps#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="lost#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
      <esf:property name="single_tap#+enabled" type="Boolean" array="false" encrypted="false"><esf:value>false</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Sends the result of a command once. Wire nothing to its input, or each read would send it again. -->
  <esf:configuration pid="bmi160-commands">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.WireAsset</esf:value></esf:property>
      <esf:property name="driver.pid" type="String" array="false" encrypted="false"><esf:value>bmi160-driver</esf:value></esf:property>
      <esf:property name="asset.desc" type="String" array="false" encrypted="false"><esf:value>Results of commands</esf:value></esf:property>
      <esf:property name="timestamp.mode" type="String" array="false" encrypted="false"><esf:value>PER_CHANNEL</esf:value></esf:property>
      <esf:property name="emit.errors" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>

      <esf:property name="baseline#+name" type="String" array="false" encrypted="false"><esf:value>baseline</esf:value></esf:property>
      <esf:property name="baseline#+type" type="String" array="false" encrypted="false"><esf:value>READ_WRITE</esf:value></esf:property>
      <esf:property name="baseline#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="baseline#reading" type="String" array="false" encrypted="false"><esf:value>command.vibration.baseline</esf:value></esf:property>
      <esf:property name="baseline#+listen" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Sends each change of the condition, and nothing else. -->
  <esf:configuration pid="bmi160-alarm">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.WireAsset</esf:value></esf:property>
      <esf:property name="driver.pid" type="String" array="false" encrypted="false"><esf:value>bmi160-driver</esf:value></esf:property>
      <esf:property name="asset.desc" type="String" array="false" encrypted="false"><esf:value>Pump alarms</esf:value></esf:property>
      <esf:property name="timestamp.mode" type="String" array="false" encrypted="false"><esf:value>PER_CHANNEL</esf:value></esf:property>
      <esf:property name="emit.errors" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>

      <esf:property name="condition_change#+name" type="String" array="false" encrypted="false"><esf:value>condition_change</esf:value></esf:property>
      <esf:property name="condition_change#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="condition_change#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="condition_change#reading" type="String" array="false" encrypted="false"><esf:value>event.vibration.condition</esf:value></esf:property>
      <esf:property name="condition_change#+listen" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Sends the whole alarm list, with the names of the evidence, when it has changed. -->
  <esf:configuration pid="bmi160-alarm-list">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.WireAsset</esf:value></esf:property>
      <esf:property name="driver.pid" type="String" array="false" encrypted="false"><esf:value>bmi160-driver</esf:value></esf:property>
      <esf:property name="asset.desc" type="String" array="false" encrypted="false"><esf:value>The alarm list</esf:value></esf:property>
      <esf:property name="timestamp.mode" type="String" array="false" encrypted="false"><esf:value>PER_CHANNEL</esf:value></esf:property>
      <esf:property name="emit.errors" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>

      <esf:property name="alarms#+name" type="String" array="false" encrypted="false"><esf:value>alarms</esf:value></esf:property>
      <esf:property name="alarms#+type" type="String" array="false" encrypted="false"><esf:value>READ</esf:value></esf:property>
      <esf:property name="alarms#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="alarms#reading" type="String" array="false" encrypted="false"><esf:value>alarms.list</esf:value></esf:property>
      <esf:property name="alarms#+listen" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="alarms#listen.on.change" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="alarms#listen.interval.ms" type="Integer" array="false" encrypted="false"><esf:value>3000</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Write an allowed line to it, such as: alarms ack. It sends the result once. -->
  <esf:configuration pid="bmi160-remote">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.WireAsset</esf:value></esf:property>
      <esf:property name="driver.pid" type="String" array="false" encrypted="false"><esf:value>bmi160-driver</esf:value></esf:property>
      <esf:property name="asset.desc" type="String" array="false" encrypted="false"><esf:value>Any allowed command</esf:value></esf:property>
      <esf:property name="timestamp.mode" type="String" array="false" encrypted="false"><esf:value>PER_CHANNEL</esf:value></esf:property>
      <esf:property name="emit.errors" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>

      <esf:property name="command#+name" type="String" array="false" encrypted="false"><esf:value>command</esf:value></esf:property>
      <esf:property name="command#+type" type="String" array="false" encrypted="false"><esf:value>READ_WRITE</esf:value></esf:property>
      <esf:property name="command#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="command#reading" type="String" array="false" encrypted="false"><esf:value>command</esf:value></esf:property>
      <esf:property name="command#+listen" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Write a file's name to it, or: spectrum. It sends a piece every 10 s, which leaves room for an emitter. -->
  <esf:configuration pid="bmi160-files">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.wire.WireAsset</esf:value></esf:property>
      <esf:property name="driver.pid" type="String" array="false" encrypted="false"><esf:value>bmi160-driver</esf:value></esf:property>
      <esf:property name="asset.desc" type="String" array="false" encrypted="false"><esf:value>Captures, evidence and spectra</esf:value></esf:property>
      <esf:property name="timestamp.mode" type="String" array="false" encrypted="false"><esf:value>PER_CHANNEL</esf:value></esf:property>
      <esf:property name="emit.errors" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>

      <esf:property name="file#+name" type="String" array="false" encrypted="false"><esf:value>file</esf:value></esf:property>
      <esf:property name="file#+type" type="String" array="false" encrypted="false"><esf:value>READ_WRITE</esf:value></esf:property>
      <esf:property name="file#+value.type" type="String" array="false" encrypted="false"><esf:value>STRING</esf:value></esf:property>
      <esf:property name="file#reading" type="String" array="false" encrypted="false"><esf:value>file</esf:value></esf:property>
      <esf:property name="file#+listen" type="Boolean" array="false" encrypted="false"><esf:value>true</esf:value></esf:property>
      <esf:property name="file#listen.interval.ms" type="Integer" array="false" encrypted="false"><esf:value>10000</esf:value></esf:property>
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

  <!-- For alarms only. At priority 1 a message passes the rate limit, the backlog and a full store. -->
  <esf:configuration pid="bmi160-alarm-cloud">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.cloud.publisher.CloudPublisher</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String" array="false" encrypted="false"><esf:value>org.eclipse.kura.cloud.CloudService</esf:value></esf:property>
      <esf:property name="appId" type="String" array="false" encrypted="false"><esf:value>W1</esf:value></esf:property>
      <esf:property name="app.topic" type="String" array="false" encrypted="false"><esf:value>A1/$assetName</esf:value></esf:property>
      <esf:property name="qos" type="Integer" array="false" encrypted="false"><esf:value>1</esf:value></esf:property>
      <esf:property name="priority" type="Integer" array="false" encrypted="false"><esf:value>1</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
