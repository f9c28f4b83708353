<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.maxfactor</groupId>
    <artifactId>maxfactor-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>maxfactor-dist</artifactId>
  <packaging>pom</packaging>
  <description>The archive with launchers, and the runnable jar.</description>

  <properties>
    <!-- The folder of notices, at the place that it has in the runnable jar. -->
    <notices.root>${project.build.directory}/notices/content</notices.root>
    <notices>${notices.root}/META-INF/licenses</notices>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-cli</artifactId>
    </dependency>
    <!-- maxfactor-report holds its script, with ZRender and tslib built in. It is named here for the three licences alone. -->
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>echarts</artifactId>
      <version>${echarts.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>maxfactor-${project.version}</finalName>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <version>2.7.1</version>
        <executions>
          <!-- Lists the libraries with the licences that their poms name, and fails on any that is not known here. -->
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>add-third-party</goal>
            </goals>
            <configuration>
              <acceptPomPackaging>true</acceptPomPackaging>
              <force>true</force>
              <excludedScopes>test</excludedScopes>
              <excludedGroups>^org\.maxfactor\b</excludedGroups>
              <licenseMerges>
                <licenseMerge>Apache-2.0|Apache 2.0|Apache License, Version 2.0|The Apache License, Version 2.0|The Apache Software License, Version 2.0|The Apache Software License, version 2.0</licenseMerge>
                <licenseMerge>BSD-2-Clause|The BSD 2-Clause License</licenseMerge>
                <licenseMerge>BSD-3-Clause|BSD 3-Clause|The BSD License|The (New) BSD License</licenseMerge>
              </licenseMerges>
              <includedLicenses>Apache-2.0|BSD-2-Clause|BSD-3-Clause|0BSD|MIT|Public Domain</includedLicenses>
              <failOnMissing>true</failOnMissing>
              <failOnBlacklist>true</failOnBlacklist>
              <fileTemplate>${project.basedir}/src/licenses/THIRD-PARTY.ftl</fileTemplate>
              <outputDirectory>${notices}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <!-- The libraries' own files have the same few names, so each library gets a folder. -->
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>compile</includeScope>
              <excludeGroupIds>org.maxfactor</excludeGroupIds>
              <includes>**/*LICENSE*,**/*NOTICE*</includes>
              <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
              <stripType>true</stripType>
              <fileMappers>
                <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
              </fileMappers>
              <outputDirectory>${notices}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <!-- Shading takes whole folders only from a jar. -->
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classesDirectory>${notices.root}</classesDirectory>
              <classifier>notices</classifier>
              <includes>
                <include>META-INF/licenses/THIRD-PARTY.txt</include>
                <include>META-INF/licenses/*/?*</include>
              </includes>
              <outputDirectory>${project.build.directory}/notices</outputDirectory>
              <archive>
                <addMavenDescriptor>false</addMavenDescriptor>
              </archive>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/archive.xml</descriptor>
              </descriptors>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/${project.build.finalName}.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <extraArtifacts>
                <extraArtifact>${project.groupId}:${project.artifactId}:jar:notices:${project.version}</extraArtifact>
              </extraArtifacts>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/DEPENDENCIES</exclude>
                    <exclude>META-INF/*LICENSE*</exclude>
                    <exclude>META-INF/*NOTICE*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.maxfactor.cli.Main</mainClass>
                  <manifestEntries>
                    <Multi-Release>true</Multi-Release>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
