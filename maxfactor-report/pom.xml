<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.maxfactor</groupId>
    <artifactId>maxfactor-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>maxfactor-report</artifactId>
  <description>A result as text, JSON, CSV or HTML.</description>

  <dependencies>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-io</artifactId>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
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

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>${project.build.directory}/echarts</directory>
        <targetPath>org/maxfactor/report/html/echarts</targetPath>
      </resource>
      <resource>
        <directory>src/main/resources-filtered</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <!-- A report needs one file of the 9 MB artifact, and the licences of all that is in that file. -->
          <execution>
            <id>echarts</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>echarts</artifactId>
                  <version>${echarts.version}</version>
                  <includes>**/dist/echarts.common.min.js,**/LICENSE,**/LICENSE-d3,**/NOTICE</includes>
                  <outputDirectory>${project.build.directory}/echarts</outputDirectory>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>zrender</artifactId>
                  <version>${zrender.version}</version>
                  <includes>**/LICENSE</includes>
                  <outputDirectory>${project.build.directory}/echarts/zrender</outputDirectory>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
