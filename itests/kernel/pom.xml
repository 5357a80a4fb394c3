<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>itests</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>kernel-tests</artifactId>
  <name>BMI160 tests on a Linux kernel</name>
  <description>Runs the runnable jar under QEMU. `mvn verify` only compiles these tests; itests/kernel/run runs them</description>

  <dependencies>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>testkit</artifactId>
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
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <version>4.2.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.20.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>guest</id>
      <activation>
        <property>
          <name>guest.arch</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <runOrder>alphabetical</runOrder>
              <failIfNoTests>true</failIfNoTests>
              <forkedProcessTimeoutInSeconds>2400</forkedProcessTimeoutInSeconds>
              <reportsDirectory>${project.build.directory}/${guest.arch}/reports</reportsDirectory>
              <summaryFile>${project.build.directory}/${guest.arch}/reports/summary.xml</summaryFile>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
