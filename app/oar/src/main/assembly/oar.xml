<?xml version="1.0" encoding="UTF-8"?>
<!-- The layout that ONOS expects: app.xml, and a Maven repository under m2/. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>oar</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>src/main/oar/app.xml</source>
      <filtered>true</filtered>
    </file>
    <file>
      <source>src/main/oar/features.xml</source>
      <outputDirectory>m2/org/twophase/twophase-oar/${project.version}</outputDirectory>
      <destName>twophase-oar-${project.version}-features.xml</destName>
      <filtered>true</filtered>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.twophase:*</include>
      </includes>
      <outputDirectory>m2/org/twophase</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}/${artifact.version}/${artifact.artifactId}-${artifact.version}.jar</outputFileNameMapping>
    </dependencySet>
  </dependencySets>
</assembly>
