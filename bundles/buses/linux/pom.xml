<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>bundles</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>linux</artifactId>
  <name>BMI160 Linux library</name>
  <description>The system calls under the I2C, SPI and GPIO parts</description>

  <properties>
    <!-- A test counts the open descriptors, and the JVM's own threads would open the cgroup's files at any time. -->
    <argLine>-XX:-UseContainerSupport</argLine>
  </properties>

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
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>
</project>
