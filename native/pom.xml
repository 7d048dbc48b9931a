<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.polyheap</groupId>
    <artifactId>polyheap-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>polyheap-native</artifactId>
  <description>Leaf kernels in C, each with a Java twin</description>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-kernels</id>
            <phase>process-classes</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>sh</executable>
              <arguments>
                <argument>${project.basedir}/compile-kernels</argument>
                <argument>${project.build.outputDirectory}/org/polyheap/kernel</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
