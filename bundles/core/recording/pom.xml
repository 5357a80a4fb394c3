<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>bundles</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>recording</artifactId>
  <name>BMI160 recording</name>
  <description>Reads and writes the CSV format of recordings, and judges their timing</description>

  <properties>
    <metatype.skip>true</metatype.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>
