<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>itests</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>simulation-tests</artifactId>
  <name>BMI160 tests in virtual time</name>
  <description>Compares what the driver delivers with what the simulated chip made</description>

  <dependencies>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>steps</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>events</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>mag</artifactId>
      <version>${project.version}</version>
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

  <profiles>
    <profile>
      <!-- The long runs repay the optimising compiler and a second JVM. Virtual time does not mind a busy machine. -->
      <id>thorough</id>
      <activation>
        <property>
          <name>thorough</name>
        </property>
      </activation>
      <properties>
        <test.jit/>
        <forkCount>2</forkCount>
      </properties>
    </profile>
  </profiles>
</project>
