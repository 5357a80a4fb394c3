<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>features</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>packer</artifactId>
  <name>BMI160 packer</name>
  <description>The build's tool that writes Karaf's features and Kura's deployment package. It is not shipped</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>
</project>
