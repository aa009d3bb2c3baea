<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.s3gnd</groupId>
    <artifactId>s3gnd-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>s3gnd-spark</artifactId>
  <description>Exact batch search on Apache Spark</description>

  <properties>
    <job.jar>${project.build.directory}/s3gnd-spark-job.jar</job.jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.s3gnd</groupId>
      <artifactId>s3gnd-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.s3gnd</groupId>
      <artifactId>s3gnd-queries</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java-util</artifactId>
    </dependency>
    <dependency>
      <!-- Spark's own version, since the tests share one class path with it. -->
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.s3gnd</groupId>
      <artifactId>s3gnd-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The hosts file stands in for every name service. spark-submit opens the same packages. -->
          <argLine>
            -Xmx1500m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m
            -Djdk.net.hosts.file="${project.build.testOutputDirectory}/hosts"
            --add-opens=java.base/java.lang=ALL-UNNAMED
            --add-opens=java.base/java.lang.invoke=ALL-UNNAMED
            --add-opens=java.base/java.nio=ALL-UNNAMED
            --add-opens=java.base/java.util=ALL-UNNAMED
            --add-opens=java.base/sun.nio.ch=ALL-UNNAMED
          </argLine>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <SPARK_LOCAL_HOSTNAME>127.0.0.1</SPARK_LOCAL_HOSTNAME>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <!-- The job jar has no class outside org.s3gnd, so none can meet one of Spark's. -->
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${job.jar}</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>org.s3gnd:*</include>
                  <include>org.eclipse.collections:*</include>
                  <include>com.google.protobuf:*</include>
                  <include>com.google.code.gson:gson</include>
                  <include>info.picocli:picocli</include>
                </includes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/*.SF</exclude>
                    <exclude>META-INF/*.RSA</exclude>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>**/*.proto</exclude>
                    <exclude>org/s3gnd/v1/*Grpc*</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>com.google</pattern>
                  <shadedPattern>org.s3gnd.shaded.google</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.eclipse.collections</pattern>
                  <shadedPattern>org.s3gnd.shaded.collections</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>picocli</pattern>
                  <shadedPattern>org.s3gnd.shaded.picocli</shadedPattern>
                </relocation>
                <relocation>
                  <!-- They extend the relocated protobuf, so they must not pass for the real ones. -->
                  <pattern>org.s3gnd.v1</pattern>
                  <shadedPattern>org.s3gnd.shaded.v1</shadedPattern>
                </relocation>
                <relocation>
                  <!-- Its methods take those messages, and the server has the real one. -->
                  <pattern>org.s3gnd.queries</pattern>
                  <shadedPattern>org.s3gnd.shaded.queries</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.s3gnd.spark.SearchJob</mainClass>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <argLine>-Xmx512m</argLine>
          <systemPropertyVariables>
            <s3gnd.jobJar>${job.jar}</s3gnd.jobJar>
            <s3gnd.root>${maven.multiModuleProjectDirectory}</s3gnd.root>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
