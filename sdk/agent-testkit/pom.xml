<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quarterdeck</groupId>
    <artifactId>quarterdeck</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>agent-testkit</artifactId>
  <description>Runs agents on the real engine in a test.</description>

  <properties>
    <!-- Nothing else builds meanwhile, and many of these tests wait on a timer or another process. -->
    <test.processes>3</test.processes>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>command-center</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>scripted-model</artifactId>
    </dependency>
  </dependencies>
</project>
