<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.maxfactor</groupId>
    <artifactId>maxfactor-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>maxfactor-benchmarks</artifactId>
  <description>Programs that measure speed and accuracy. They run on the class path.</description>

  <properties>
    <argLine>${numerical.argLine}</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-risk</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-normal</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-gumbel</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-frechet</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-gev</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-estimation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-report</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
