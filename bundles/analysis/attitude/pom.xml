<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>bundles</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>attitude</artifactId>
  <name>BMI160 attitude</name>
  <description>Orientation, tilt and heading</description>

  <dependencies>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>support</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>kit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>recording</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>testkit-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>mag</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
