<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quarterdeck</groupId>
    <artifactId>quarterdeck</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>themes</artifactId>
  <description>The built-in themes, one JSON file each.</description>

  <build>
    <resources>
      <resource>
        <directory>${project.basedir}</directory>
        <targetPath>themes</targetPath>
        <includes>
          <!-- Names as Windows saves them too: the server reads each one, or says why it does not. -->
          <include>*.json</include>
          <include>*.JSON</include>
          <include>*.json.txt</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
