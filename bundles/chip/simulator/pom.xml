<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>bundles</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>simulator</artifactId>
  <name>BMI160 simulator</name>
  <description>A BMI160 in software, offered as one more bus</description>

  <properties>
    <!-- Users write code against this jar, and their editors take parameter names from it. -->
    <maven.compiler.debuglevel>source,lines,vars</maven.compiler.debuglevel>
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
      <groupId>io.bmi160</groupId>
      <artifactId>recording</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>
