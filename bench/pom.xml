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

  <artifactId>lampi-bench</artifactId>
  <description>Benchmarks and their peers. The build lints them; bench/run runs them.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.lampi</groupId>
      <artifactId>lampi</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
