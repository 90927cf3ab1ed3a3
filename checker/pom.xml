<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.lampi</groupId>
    <artifactId>lampi-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>lampi-checker</artifactId>
  <description>Tree relations, trace inclusion, witnesses and equation systems.</description>

  <properties>
    <!-- These tests use one core each, and wait for nothing. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.lampi</groupId>
      <artifactId>lampi-calculus</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.lampi</groupId>
      <artifactId>lampi-encoder</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.uuverifiers</groupId>
      <artifactId>princess_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>io.lampi</groupId>
      <artifactId>lampi-encoder</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
