<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>runnable</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>

  <files>
    <file>
      <source>${project.basedir}/../../LICENSE</source>
      <outputDirectory>META-INF</outputDirectory>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory>.</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../../config/simulator</directory>
      <outputDirectory>config</outputDirectory>
      <includes>
        <include>io.bmi160.*.cfg</include>
      </includes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <!-- The launcher's class path. -->
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>io.bmi160:api</include>
        <include>org.apache.felix:org.apache.felix.framework</include>
        <include>org.osgi:org.osgi.service.cm</include>
        <include>org.slf4j:slf4j-api</include>
        <include>org.slf4j:slf4j-simple</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>META-INF/maven/**</exclude>
          <exclude>META-INF/DEPENDENCIES</exclude>
          <exclude>OSGI-OPT/**</exclude>
          <exclude>**/module-info.class</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
    <!-- Bundles that the launcher shares with the framework. It reads their exports from these copies. -->
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <outputDirectory>shared</outputDirectory>
      <includes>
        <include>io.bmi160:api</include>
        <include>org.osgi:org.osgi.service.cm</include>
        <include>org.slf4j:slf4j-api</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <outputDirectory>bundles</outputDirectory>
      <excludes>
        <exclude>io.bmi160:api</exclude>
        <exclude>io.bmi160:shipped</exclude>
        <exclude>org.apache.felix:org.apache.felix.framework</exclude>
        <exclude>org.osgi:org.osgi.service.cm</exclude>
        <exclude>org.slf4j:slf4j-api</exclude>
        <exclude>org.slf4j:slf4j-simple</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
