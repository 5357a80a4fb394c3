<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>features</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>testkit</artifactId>
  <name>BMI160 test kit</name>
  <description>The real driver and parts on the simulated chip, for unit tests without a framework</description>

  <dependencies>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>testkit-core</artifactId>
    </dependency>
    <!-- The kit runs each analysis and chip feature that it finds on the class path. -->
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>events</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>steps</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>mag</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>vibration</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>shock</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>attitude</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.configadmin</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
