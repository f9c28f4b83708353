<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.maxfactor</groupId>
    <artifactId>maxfactor-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>maxfactor-analysis</artifactId>
  <description>Whole questions that need a fit and a forecast.</description>

  <dependencies>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-estimation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-nonparametric</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-risk</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-normal</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-gumbel</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
