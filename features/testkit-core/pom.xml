<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>features</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>testkit-core</artifactId>
  <name>BMI160 test kit core</name>
  <description>The test kit's classes without the parts, whose own tests use them. Applications depend on testkit</description>

  <dependencies>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>driver</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>commissioning</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>simulator</artifactId>
    </dependency>
    <!-- Not provided: a user's compiler warns about annotations on our types that it cannot find. -->
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
