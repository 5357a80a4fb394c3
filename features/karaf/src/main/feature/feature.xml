<?xml version="1.0" encoding="UTF-8"?>
<features name="bmi160-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.4.0">

  <!-- The .kar installs this one. The others are "manual", or Karaf would resolve the container anew for each. -->
  <feature name="bmi160" version="${project.version}" description="Every part of BMI160 for OSGi">
    <feature version="${project.version}">bmi160-driver</feature>
    <feature version="${project.version}">bmi160-i2c</feature>
    <feature version="${project.version}">bmi160-spi</feature>
    <feature version="${project.version}">bmi160-gpio</feature>
    <feature version="${project.version}">bmi160-simulator</feature>
    <feature version="${project.version}">bmi160-events</feature>
    <feature version="${project.version}">bmi160-steps</feature>
    <feature version="${project.version}">bmi160-mag</feature>
    <feature version="${project.version}">bmi160-vibration</feature>
    <feature version="${project.version}">bmi160-shock</feature>
    <feature version="${project.version}">bmi160-attitude</feature>
    <feature version="${project.version}">bmi160-web</feature>
    <feature version="${project.version}">bmi160-mqtt</feature>
    <feature version="${project.version}">bmi160-shell</feature>
  </feature>

  <feature name="bmi160-driver" version="${project.version}" install="manual"
      description="The BMI160 driver and its API">
    <!-- Karaf's scr feature is not in its distributions, so it cannot be had offline. These yield to any other copy. -->
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.util.function/1.2.0</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.util.promise/1.3.0</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.service.component/1.5.1</bundle>
    <bundle dependency="true" start-level="30">mvn:org.apache.felix/org.apache.felix.scr/${karaf.scr.version}</bundle>
    <bundle>mvn:io.bmi160/api/${project.version}</bundle>
    <bundle>mvn:io.bmi160/support/${project.version}</bundle>
    <bundle>mvn:io.bmi160/runtime/${project.version}</bundle>
    <bundle>mvn:io.bmi160/driver/${project.version}</bundle>
    <bundle>mvn:io.bmi160/commissioning/${project.version}</bundle>
  </feature>

  <feature name="bmi160-i2c" version="${project.version}" install="manual"
      description="A BMI160 on Linux's i2c-dev">
    <feature version="${project.version}">bmi160-linux</feature>
    <bundle>mvn:io.bmi160/i2c/${project.version}</bundle>
  </feature>

  <feature name="bmi160-spi" version="${project.version}" install="manual"
      description="A BMI160 on Linux's spidev">
    <feature version="${project.version}">bmi160-linux</feature>
    <bundle>mvn:io.bmi160/spi/${project.version}</bundle>
  </feature>

  <feature name="bmi160-gpio" version="${project.version}" install="manual"
      description="The BMI160's interrupt lines">
    <feature version="${project.version}">bmi160-linux</feature>
    <bundle>mvn:io.bmi160/gpio/${project.version}</bundle>
  </feature>

  <feature name="bmi160-simulator" version="${project.version}" install="manual"
      description="A BMI160 in software">
    <feature version="${project.version}">bmi160-driver</feature>
    <bundle>mvn:io.bmi160/recording/${project.version}</bundle>
    <bundle>mvn:io.bmi160/simulator/${project.version}</bundle>
  </feature>

  <feature name="bmi160-events" version="${project.version}" install="manual"
      description="The BMI160's motion events">
    <feature version="${project.version}">bmi160-driver</feature>
    <bundle>mvn:io.bmi160/events/${project.version}</bundle>
  </feature>

  <feature name="bmi160-steps" version="${project.version}" install="manual"
      description="The BMI160's step counter">
    <feature version="${project.version}">bmi160-driver</feature>
    <bundle>mvn:io.bmi160/steps/${project.version}</bundle>
  </feature>

  <feature name="bmi160-mag" version="${project.version}" install="manual"
      description="A magnetometer behind the BMI160">
    <feature version="${project.version}">bmi160-driver</feature>
    <bundle>mvn:io.bmi160/mag/${project.version}</bundle>
  </feature>

  <feature name="bmi160-vibration" version="${project.version}" install="manual"
      description="A machine's vibration and condition">
    <feature version="${project.version}">bmi160-driver</feature>
    <bundle>mvn:io.bmi160/vibration/${project.version}</bundle>
  </feature>

  <feature name="bmi160-shock" version="${project.version}" install="manual"
      description="Captures of shocks">
    <feature version="${project.version}">bmi160-driver</feature>
    <bundle>mvn:io.bmi160/recording/${project.version}</bundle>
    <bundle>mvn:io.bmi160/shock/${project.version}</bundle>
  </feature>

  <feature name="bmi160-attitude" version="${project.version}" install="manual"
      description="Orientation, tilt and heading">
    <feature version="${project.version}">bmi160-driver</feature>
    <bundle>mvn:io.bmi160/attitude/${project.version}</bundle>
  </feature>

  <feature name="bmi160-web" version="${project.version}" install="manual"
      description="The live page and /metrics">
    <feature version="${project.version}">bmi160-driver</feature>
    <bundle>mvn:io.bmi160/web/${project.version}</bundle>
  </feature>

  <feature name="bmi160-mqtt" version="${project.version}" install="manual"
      description="Results to an MQTT broker">
    <feature version="${project.version}">bmi160-driver</feature>
    <bundle>mvn:io.bmi160/mqtt/${project.version}</bundle>
  </feature>

  <feature name="bmi160-shell" version="${project.version}" install="manual"
      description="The imu: commands">
    <!-- Without append, a file that lists a few commands would leave all others open. -->
    <config name="org.apache.karaf.command.acl.imu" append="true">
# Who may run the imu: commands. What no other line allows is for administrators.
* = admin

# These only look.
attitude = viewer, manager, admin
events = viewer, manager, admin
help = viewer, manager, admin
mqtt = viewer, manager, admin
readings = viewer, manager, admin
registers = viewer, manager, admin
status = viewer, manager, admin
watch = viewer, manager, admin

# These only look while they have no option but the listed ones.
shock[/(?!.*--(?!(json|help|sensor|seconds|list)[^a-z-])).*/] = viewer, manager, admin
steps[/(?!.*--(?!(json|help|sensor|seconds)[^a-z-])).*/] = viewer, manager, admin
vibration[/(?!.*--(?!(json|help|sensor|seconds|spectrum|status)[^a-z-])).*/] = viewer, manager, admin

# These interrupt the samples.
check = manager, admin
selftest = manager, admin
    </config>
    <feature version="${project.version}">bmi160-driver</feature>
    <bundle>mvn:io.bmi160/recording/${project.version}</bundle>
    <bundle>mvn:io.bmi160/shell/${project.version}</bundle>
  </feature>

  <feature name="bmi160-linux" version="${project.version}" install="manual" hidden="true"
      description="The system calls under I2C, SPI and GPIO">
    <feature version="${project.version}">bmi160-driver</feature>
    <bundle>mvn:io.bmi160/karaf-features/${project.version}/jar/jna</bundle>
    <bundle>mvn:io.bmi160/linux/${project.version}</bundle>
  </feature>
</features>
