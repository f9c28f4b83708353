<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.maxfactor</groupId>
    <artifactId>maxfactor-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>maxfactor-cli</artifactId>
  <description>The command line.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <!-- The tests run inside this module, and read its JSON with a module that it does not require. -->
    <argLine>${numerical.argLine} --add-reads org.maxfactor.cli=com.fasterxml.jackson.databind</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.maxfactor</groupId>
      <artifactId>maxfactor-report</artifactId>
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
      <artifactId>maxfactor-adapter</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The launcher at the top of the repository names the folder into which it wants the jars. -->
    <profile>
      <id>launcher</id>
      <activation>
        <property>
          <name>launcher.lib</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>launcher</id>
                <phase>package</phase>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <outputDirectory>${launcher.lib}</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <configuration>
              <outputDirectory>${launcher.lib}</outputDirectory>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
