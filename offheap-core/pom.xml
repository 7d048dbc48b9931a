<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.polyheap</groupId>
    <artifactId>polyheap-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>polyheap</artifactId>
  <description>Off-heap sparse multivariate polynomials</description>

  <dependencies>
    <dependency>
      <groupId>org.polyheap</groupId>
      <artifactId>polyheap-bindings</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.polyheap</groupId>
      <artifactId>polyheap-native</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-fraction</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The same arithmetic again with the Java twins in place of the C kernels. -->
          <execution>
            <id>java-kernels</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>ArithmeticTest</include>
                <include>DivisionTest</include>
                <include>CountersTest</include>
              </includes>
              <reportNameSuffix>java</reportNameSuffix>
              <systemPropertyVariables>
                <polyheap.kernel>java</polyheap.kernel>
                <polyheap.counters>true</polyheap.counters>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <failOnWarnings>true</failOnWarnings>
          <detectOfflineLinks>false</detectOfflineLinks>
          <excludePackageNames>org.polyheap.internal.*</excludePackageNames>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
