<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>bmi160</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>example-checks</artifactId>
  <name>BMI160 static checks of the example</name>
  <description>Puts the example's sources under the formatter, Error Prone and NullAway. The example is a project of its own, which itests/release/run builds and tests</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <skipTests>true</skipTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>knock-counter/src/main/java</sourceDirectory>
    <testSourceDirectory>knock-counter/src/test/java</testSourceDirectory>
  </build>
</project>
