<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.maxfactor</groupId>
    <artifactId>maxfactor-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>maxfactor-tests</artifactId>
  <description>Tests across modules, and the properties that hold over all providers.</description>

  <properties>
    <!-- Two Javas share out the test classes. -->
    <forkCount>2</forkCount>
    <argLine>${numerical.argLine}</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-api</artifactId>
      <scope>test</scope>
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
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-frechet</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-gev</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-adapter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-nonparametric</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-estimation</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-risk</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-io</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit-junit5</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.example</groupId>
      <artifactId>weibull-family</artifactId>
      <version>1.0</version>
      <!-- Its pom only: the jar is built first, but reaches the tests as a plug-in. -->
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
