<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>bmi160</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>itests</artifactId>
  <packaging>pom</packaging>
  <name>BMI160 integration tests</name>

  <modules>
    <module>simulation</module>
    <module>osgi</module>
    <module>compatibility</module>
    <module>karaf</module>
    <module>kura</module>
    <module>kernel</module>
    <module>benchmarks</module>
  </modules>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Needs chromium, chromedriver and promtool on the PATH. -->
      <id>browser</id>
      <modules>
        <module>browser</module>
      </modules>
    </profile>
    <profile>
      <id>broker</id>
      <modules>
        <module>broker</module>
      </modules>
    </profile>
  </profiles>
</project>
