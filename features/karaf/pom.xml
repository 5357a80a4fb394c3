<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bmi160</groupId>
    <artifactId>features</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>karaf-features</artifactId>
  <packaging>pom</packaging>
  <name>BMI160 features for Karaf</name>
  <description>A Karaf feature for each part, and a .kar that holds them with all that they need</description>

  <properties>
    <!-- That of Karaf's own scr feature, so that the two share one bundle whichever comes first. -->
    <karaf.scr.version>2.2.6</karaf.scr.version>
    <kar.repository>${project.build.directory}/repository</kar.repository>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>shipped</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>io.bmi160</groupId>
      <artifactId>packer</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <!-- Karaf's scr feature is not in its distributions, so it cannot be had offline. -->
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.scr</artifactId>
      <version>${karaf.scr.version}</version>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.util.promise</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.util.function</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <!-- Or the .kar would hold the bundles of earlier versions too. -->
            <id>empty-repository</id>
            <phase>initialize</phase>
            <goals>
              <goal>clean</goal>
            </goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset>
                  <directory>${kar.repository}</directory>
                </fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${kar.repository}</outputDirectory>
              <useRepositoryLayout>true</useRepositoryLayout>
              <includeScope>runtime</includeScope>
              <!-- JNA goes into a fragment, and Karaf has its own SLF4J. -->
              <excludeArtifactIds>jna,slf4j-api</excludeArtifactIds>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- A .kar is a zipped Maven repository; karaf-maven-plugin would pull in most of Karaf to make one. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="own.files"
                  value="${kar.repository}/io/bmi160/${project.artifactId}/${project.version}/${project.artifactId}-${project.version}"/>
                <property name="features.file" value="${own.files}-features.xml"/>
                <property name="jna.fragment" value="${own.files}-jna.jar"/>
                <property name="kar.file" value="${project.build.directory}/bmi160.kar"/>

                <!--
                  Karaf's JLine imports JNA optionally, so a bundle that exports it makes Karaf refresh its console and
                  every bundle with a command. In a fragment, only io.bmi160.linux sees it.
                -->
                <dirname property="jna.folder" file="${net.java.dev.jna:jna:jar}"/>
                <basename property="jna.release" file="${jna.folder}"/>
                <jar destfile="${jna.fragment}" modificationtime="2000-01-01T00:00:00">
                  <zipfileset file="${net.java.dev.jna:jna:jar}" fullpath="jna.jar"/>
                  <manifest>
                    <attribute name="Bundle-ManifestVersion" value="2"/>
                    <attribute name="Bundle-SymbolicName" value="io.bmi160.linux.jna"/>
                    <attribute name="Bundle-Name" value="BMI160 private copy of JNA"/>
                    <attribute name="Bundle-Version" value="${jna.release}"/>
                    <attribute name="Bundle-ClassPath" value="jna.jar"/>
                    <attribute name="Fragment-Host" value="io.bmi160.linux"/>
                  </manifest>
                </jar>

                <java classname="io.bmi160.packaging.KarafFeatures" classpath="${io.bmi160:packer:jar}" failonerror="true"
                  fork="true">
                  <arg value="${kar.repository}"/>
                  <arg value="${project.version}"/>
                  <arg value="${features.file}"/>
                </java>

                <delete file="${kar.file}"/>
                <jar destfile="${kar.file}" modificationtime="2000-01-01T00:00:00">
                  <zipfileset dir="${kar.repository}" prefix="repository" includes="**/*.jar,**/*-features.xml"/>
                  <metainf file="${project.basedir}/../../LICENSE"/>
                </jar>
                <attachartifact file="${features.file}" classifier="features" type="xml"/>
                <attachartifact file="${jna.fragment}" classifier="jna" type="jar"/>
                <attachartifact file="${kar.file}" type="kar"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
