<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.heom4j</groupId>
    <artifactId>heom4j</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>heom-examples</artifactId>
  <name>heom-examples</name>
  <description>Runnable examples and benchmarks.</description>

  <dependencies>
    <dependency>
      <groupId>org.heom4j</groupId>
      <artifactId>heom-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
    </dependency>
  </dependencies>
</project>
