<?xml version="1.0" encoding="UTF-8"?>
<app name="org.twophase"
     title="Two-Phase Routing"
     origin="twophase"
     version="${project.version}"
     category="Traffic Engineering"
     featuresRepo="mvn:org.twophase/twophase-oar/${project.version}/xml/features"
     features="twophase">
  <description>Fixed MPLS tunnels that carry every traffic matrix within each router's limits.</description>
</app>
