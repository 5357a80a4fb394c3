<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>itests</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>karaf-tests</artifactId>
  <packaging>pom</packaging>
  <name>BMI160 tests in Karaf</name>
</project>
