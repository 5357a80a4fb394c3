<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>bmi160</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>features</artifactId>
  <packaging>pom</packaging>
  <name>BMI160 features</name>
  <description>What gets installed</description>

  <modules>
    <module>testkit-core</module>
    <module>testkit</module>
    <module>shipped</module>
    <module>packer</module>
    <module>felix</module>
    <module>deb</module>
    <module>karaf</module>
    <module>kura</module>
  </modules>
</project>
