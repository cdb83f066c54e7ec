<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.2.0" name="twophase-${project.version}">
  <feature name="twophase" version="${project.version}" description="Two-phase routing">
    <feature>onos-api</feature>
    <bundle>mvn:org.twophase/twophase-planner/${project.version}</bundle>
    <bundle>mvn:org.twophase/twophase-api/${project.version}</bundle>
    <bundle>mvn:org.twophase/twophase-controller/${project.version}</bundle>
    <bundle>mvn:org.twophase/twophase-cli/${project.version}</bundle>
    <bundle>mvn:org.twophase/twophase-rest/${project.version}</bundle>
  </feature>
</features>
