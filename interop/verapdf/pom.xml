<?xml version="1.0" encoding="UTF-8"?>
<!-- Resolves veraPDF for verapdf.test.ts. There is nothing to compile. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>ncpeh-sim</groupId>
  <artifactId>verapdf-check</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.verapdf.apps</groupId>
      <artifactId>greenfield-apps</artifactId>
      <version>1.28.2</version>
    </dependency>
  </dependencies>
</project>
