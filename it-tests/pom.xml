<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.meshwright</groupId>
    <artifactId>meshwright-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>meshwright-it-tests</artifactId>
  <name>Meshwright integration tests</name>
  <description>Tests the back ends against each other and against the JVM.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.meshwright</groupId>
      <artifactId>meshwright-runtime</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Random programs are compiled while the tests run. -->
    <dependency>
      <groupId>io.meshwright</groupId>
      <artifactId>meshwright-processor</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>-Ameshwright.profiles=${project.basedir}/src/test/generous-profile.json</arg>
          </compilerArgs>
          <annotationProcessorPaths>
            <path>
              <groupId>io.meshwright</groupId>
              <artifactId>meshwright-processor</artifactId>
              <version>${project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <meshwright.vulkan.validation>true</meshwright.vulkan.validation>
          </systemPropertyVariables>
          <environmentVariables>
            <!-- LLVM 15's optimizer doubles lavapipe's time, and crashes on some random programs. -->
            <GALLIVM_PERF>nopt</GALLIVM_PERF>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
