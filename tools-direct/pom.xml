<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quarterdeck</groupId>
    <artifactId>quarterdeck</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tools-direct</artifactId>
  <description>Tools that any agent can call: files, HTML and questions.</description>

  <dependencies>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>agent-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-autoconfigure</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-web</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>text-files</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>agent-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
