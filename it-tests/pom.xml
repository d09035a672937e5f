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
  <description>Tests the back ends against each other and against the JVM, and builds outside projects.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.meshwright</groupId>
      <artifactId>meshwright-runtime</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.meshwright</groupId>
      <artifactId>meshwright-window</artifactId>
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

  <profiles>
    <!-- Builds the projects in src/it against a private repository, unless -Dtest names a test. -->
    <profile>
      <id>outside-projects</id>
      <activation>
        <property>
          <name>!test</name>
        </property>
      </activation>
      <properties>
        <invoker.skip>${skipTests}</invoker.skip>
        <skipTests>${maven.test.skip}</skipTests>
        <maven.test.skip>false</maven.test.skip>
        <invoker.streamLogsOnFailures>true</invoker.streamLogsOnFailures>
        <newer-maven.version>3.9.16</newer-maven.version>
      </properties>
      <dependencies>
        <dependency>
          <groupId>io.meshwright</groupId>
          <artifactId>meshwright-maven-plugin</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>newer-maven</id>
                <phase>pre-integration-test</phase>
                <goals>
                  <goal>unpack</goal>
                </goals>
                <configuration>
                  <skip>${invoker.skip}</skip>
                  <artifactItems>
                    <artifactItem>
                      <groupId>org.apache.maven</groupId>
                      <artifactId>apache-maven</artifactId>
                      <version>${newer-maven.version}</version>
                      <classifier>bin</classifier>
                      <type>tar.gz</type>
                    </artifactItem>
                  </artifactItems>
                  <outputDirectory>${project.build.directory}</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-invoker-plugin</artifactId>
            <version>3.10.1</version>
            <configuration>
              <scope>test</scope>
              <localRepositoryPath>${project.build.directory}/it repository</localRepositoryPath>
              <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
              <pomIncludes>
                <pomInclude>*</pomInclude>
              </pomIncludes>
              <pomExcludes>
                <pomExclude>*.*</pomExclude>
              </pomExcludes>
              <settingsFile>src/it/settings.xml</settingsFile>
              <mergeUserSettings>true</mergeUserSettings>
              <mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</mavenOpts>
              <preBuildHookScript>setup</preBuildHookScript>
              <postBuildHookScript>verify</postBuildHookScript>
              <timeoutInSeconds>900</timeoutInSeconds>
              <scriptVariables>
                <checkout>${project.basedir}/..</checkout>
                <version>${project.version}</version>
                <mavenHome>${maven.home}</mavenHome>
                <newerMavenHome>${project.build.directory}/apache-maven-${newer-maven.version}</newerMavenHome>
                <userSettings>${session.request.userSettingsFile.path}</userSettings>
                <userRepository>${settings.localRepository}</userRepository>
              </scriptVariables>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>install</goal>
                  <goal>run</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
