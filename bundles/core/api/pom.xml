<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>bundles</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>api</artifactId>
  <name>BMI160 API</name>
  <description>What applications and parts compile against</description>

  <properties>
    <!-- Users write code against this jar, and their editors take parameter names from it. -->
    <maven.compiler.debuglevel>source,lines,vars</maven.compiler.debuglevel>
    <metatype.skip>true</metatype.skip>
  </properties>
</project>
