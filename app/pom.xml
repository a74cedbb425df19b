<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quarterdeck</groupId>
    <artifactId>quarterdeck</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>app</artifactId>
  <description>The executable server: flags, the demo and end-to-end tests.</description>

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
      <artifactId>agents-code</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>agents-web</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>agents-research</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>tools-direct</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>tools-mcp</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>agents-image</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>monitoring</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>scripted-model</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>frontend</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>themes</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quarterdeck</groupId>
      <artifactId>agent-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry.proto</groupId>
      <artifactId>opentelemetry-proto</artifactId>
      <version>1.11.0-alpha</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>quarterdeck</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Else an executable jar from an earlier build is kept, with its old libraries in it. -->
          <forceCreation>true</forceCreation>
          <archive>
            <manifestEntries>
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
        <configuration>
          <mainClass>dev.quarterdeck.app.Main</mainClass>
          <!-- Annotations for compilers. -->
          <excludeGroupIds>org.checkerframework,com.google.errorprone,com.google.j2objc,org.jetbrains,com.github.stephenc.jcip</excludeGroupIds>
          <!-- Jars with no classes. -->
          <excludes>
            <exclude>
              <groupId>com.google.guava</groupId>
              <artifactId>listenablefuture</artifactId>
            </exclude>
            <exclude>
              <groupId>com.squareup.okio</groupId>
              <artifactId>okio</artifactId>
            </exclude>
            <exclude>
              <groupId>org.jetbrains.kotlin</groupId>
              <artifactId>kotlin-stdlib-common</artifactId>
            </exclude>
            <exclude>
              <groupId>org.jetbrains.kotlin</groupId>
              <artifactId>kotlin-stdlib-jdk7</artifactId>
            </exclude>
            <exclude>
              <groupId>org.jetbrains.kotlin</groupId>
              <artifactId>kotlin-stdlib-jdk8</artifactId>
            </exclude>
          </excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
