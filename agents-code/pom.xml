<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quarterdeck</groupId>
    <artifactId>quarterdeck</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>agents-code</artifactId>
  <description>The code agent, its kernels and its sandboxes.</description>

  <properties>
    <test.processes>2</test.processes>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>agent-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>text-files</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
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
      <groupId>com.github.docker-java</groupId>
      <artifactId>docker-java-core</artifactId>
      <exclusions>
        <!-- Only for TLS to remote engines, which cannot mount a session's folder. -->
        <exclusion>
          <groupId>org.bouncycastle</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.github.docker-java</groupId>
      <artifactId>docker-java-transport-zerodep</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>agent-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>themes</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
