<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>bundles</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>kura-api</artifactId>
  <name>Declarations of Kura's types</name>
  <description>
    The few types of Eclipse Kura 5.0 that the kura bundle is compiled against, since Kura's own jars are not on Maven
    Central. Tests use it as a stand-in for Kura. Never install it on a gateway: it would hide our services from Kura.
  </description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <metatype.skip>true</metatype.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.event</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.wireadmin</artifactId>
    </dependency>
  </dependencies>
</project>
