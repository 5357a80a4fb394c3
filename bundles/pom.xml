<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>bmi160</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>
  <name>BMI160 bundles</name>

  <modules>
    <module>core/api</module>
    <module>core/support</module>
    <module>core/kit</module>
    <module>core/recording</module>
    <module>core/runtime</module>
    <module>core/input</module>
    <module>buses/linux</module>
    <module>buses/i2c</module>
    <module>buses/spi</module>
    <module>buses/gpio</module>
    <module>chip/driver</module>
    <module>chip/commissioning</module>
    <module>chip/simulator</module>
    <module>chip/events</module>
    <module>chip/steps</module>
    <module>chip/mag</module>
    <module>analysis/vibration</module>
    <module>analysis/shock</module>
    <module>analysis/attitude</module>
    <module>analysis/alarms</module>
    <module>analysis/history</module>
    <module>access/shell</module>
    <module>access/control</module>
    <module>access/web</module>
    <module>access/mqtt</module>
    <module>access/kura-api</module>
    <module>access/kura</module>
  </modules>

  <properties>
    <!-- Stack traces keep their lines. For local variables in a debugger, build with -Dmaven.compiler.debuglevel=source,lines,vars. -->
    <maven.compiler.debuglevel>source,lines</maven.compiler.debuglevel>
    <!-- A bundle that does without the kit sets this. -->
    <metatype.skip>false</metatype.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.metatype.annotations</artifactId>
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
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <extensions>true</extensions>
        <configuration>
          <!--
            The libraries' exports are internal, so they are imported at the exact release.
            A bundle adds imports of its own by setting extra.imports, with a trailing comma, in its bnd.bnd.
            The round brackets leave the name to bnd; Maven would give such a bundle this parent's.
          -->
          <bnd><![CDATA[
            Bundle-SymbolicName: io.bmi160.$(project.artifactId)
            Import-Package: !org.jspecify.*, \
              io.bmi160.support.*;io.bmi160.kit.*;io.bmi160.recording.*;io.bmi160.runtime.*;io.bmi160.driver.*;io.bmi160.linux.*;version="${range;[===,==+)}", \
              ${def;extra.imports} *
            -includeresource.license: META-INF/LICENSE=../../../LICENSE
            -noimportjava: true
            -dsannotations-options: inherit
            -fixupmessages.unused: "Unused Import-Package instructions";is:=ignore
          ]]></bnd>
        </configuration>
        <executions>
          <execution>
            <id>jar</id>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>metatype</id>
      <activation>
        <file>
          <exists>${basedir}/src/main/java</exists>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <!-- Writes each part's metatype from its settings. -->
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.5.0</version>
            <executions>
              <execution>
                <id>metatype</id>
                <phase>process-classes</phase>
                <goals>
                  <goal>java</goal>
                </goals>
                <configuration>
                  <skip>${metatype.skip}</skip>
                  <mainClass>io.bmi160.support.config.Metatype</mainClass>
                  <classpathScope>compile</classpathScope>
                  <arguments>${project.build.outputDirectory}</arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
