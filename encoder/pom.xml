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

  <artifactId>lampi-encoder</artifactId>
  <description>The λ language, its reference evaluator and its encodings into π.</description>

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
  </dependencies>

  <build>
    <plugins>
      <!-- The tests of other modules make random terms, and compare terms. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
              <includes>
                <include>lampi/encoder/Random*.class</include>
                <include>lampi/encoder/Lambda.class</include>
                <include>lampi/encoder/syntax/Alpha.class</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
