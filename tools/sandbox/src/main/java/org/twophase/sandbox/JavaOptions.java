package org.twophase.sandbox;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What ONOS's and Atomix's JVMs need to start quickly on Java 17, under the sandbox's agent. */
final class JavaOptions {
  private JavaOptions() {}

  /** The JVM runs in the folder with the agent, from which {@code runDirectory} is named. */
  static List<String> forServer(Path runDirectory) {
    return Stream.concat(
            Stream.of(
                "-javaagent:agent.jar=" + runDirectory,
                "-Xmx2g",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Djava.net.preferIPv4Stack=true",
                // Some of ONOS's published jars have a malformed zip field.
                "-Djdk.util.zip.disableZip64ExtraFieldValidation=true"),
            Stream.of(
                    "java.io",
                    "java.lang",
                    "java.lang.invoke",
                    "java.lang.reflect",
                    "java.net",
                    "java.nio",
                    "java.time",
                    "java.util",
                    "java.util.concurrent",
                    "java.util.concurrent.atomic",
                    "jdk.internal.loader",
                    "sun.net.www.protocol.file",
                    "sun.net.www.protocol.ftp",
                    "sun.nio.ch")
                .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED"))
        .toList();
  }
}
