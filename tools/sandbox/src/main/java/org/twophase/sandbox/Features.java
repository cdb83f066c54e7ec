package org.twophase.sandbox;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.xml.XmlEscapers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Installs bundles in Karaf's own repository, with the features file that lists them. */
final class Features {
  /** Where Karaf finds the features file. */
  static final String URL = "mvn:sandbox/features/0/xml";

  /** Karaf's own features that ONOS needs. JMX, which would open two more ports, is left out. */
  private static final String KARAF =
      "framework,wrap,bundle,config,diagnostic,eventadmin,feature,jaas,log,package,service,shell,"
          + "ssh,system";

  /** Instructions for the jars that do not resolve as they are, by the start of their names. */
  private static final ImmutableMap<String, String> WRAPPED =
      ImmutableMap.of(
          "jdom-",
          "Bundle-SymbolicName=jdom&Bundle-Version=1.0",
          // Built for an older ONOS, so it must import today's packages at any version.
          "onos-core-persistence-",
          "overwrite=merge&Import-Package=*;version=0");

  private Features() {}

  /** Returns the value of {@code featuresBoot}, which starts one feature after another. */
  static String install(Map<String, List<Path>> features, Path repository) throws IOException {
    StringBuilder xml = new StringBuilder();
    xml.append("<features xmlns='http://karaf.apache.org/xmlns/features/v1.4.0' name='sandbox'>\n");
    for (Map.Entry<String, List<Path>> feature : features.entrySet()) {
      xml.append("  <feature name='%s' version='0'>\n".formatted(feature.getKey()));
      for (Path jar : feature.getValue()) {
        String url =
            XmlEscapers.xmlContentEscaper().escape(copy(jar, feature.getKey(), repository));
        xml.append("    <bundle>%s</bundle>\n".formatted(url));
      }
      xml.append("  </feature>\n");
    }
    xml.append("</features>\n");
    Files.writeString(place(repository.resolve("sandbox"), "features", "xml"), xml);
    return features.keySet().stream().collect(joining("),(", "(" + KARAF + "),(", ")"));
  }

  private static String copy(Path jar, String feature, Path repository) throws IOException {
    String name =
        jar.getFileName().toString().replaceAll("\\.jar$", "").replaceAll("[^\\w.-]", "_");
    Files.copy(jar, place(repository.resolve(feature), name, "jar"));
    String url = "mvn:%s/%s/0".formatted(feature, name);
    return WRAPPED.entrySet().stream()
        .filter(wrapped -> name.startsWith(wrapped.getKey()))
        .map(wrapped -> "wrap:" + url + "$" + wrapped.getValue())
        .findFirst()
        .orElse(url);
  }

  /** The file of version 0 of an artifact, in Maven's layout. */
  private static Path place(Path group, String artifact, String type) throws IOException {
    return Files.createDirectories(group.resolve(artifact).resolve("0"))
        .resolve(artifact + "-0." + type);
  }
}
