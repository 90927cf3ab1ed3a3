<?xml version="1.0" encoding="UTF-8"?>
<!-- Where log messages go. The setting lampi.log-level decides which of them get this far. -->
<configuration>
  <!-- Standard output is for results alone. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <!-- Without %nopex, an exception is followed by its stack trace. -->
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{0}: %msg%n%nopex</pattern>
    </encoder>
  </appender>

  <!-- At WARN, a node reports each failed connection: one every two seconds to a node that is down. -->
  <logger name="akka.stream" level="ERROR"/>

  <root level="TRACE">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
