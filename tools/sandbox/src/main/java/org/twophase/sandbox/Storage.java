package org.twophase.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The installation of a cluster's one Atomix storage node. */
record Storage(Path directory, int port) {
  static final String CLUSTER = "sandbox";
  static final String ID = "atomix-1";

  void install(Distribution distribution) throws IOException {
    distribution.copyStorageLibraries(Files.createDirectories(directory.resolve("lib")));
    distribution.copyAgent(directory);
  }

  /** The agent deletes {@code runDirectory} if this program dies first. */
  ProcessBuilder server(Path runDirectory) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JavaOptions.forServer(directory.relativize(runDirectory)));
    command.add("-Dorg.slf4j.simpleLogger.showDateTime=true");
    command.addAll(List.of("-cp", "agent.jar:lib/*", "org.twophase.sandbox.storage.StorageMain"));
    command.addAll(List.of(CLUSTER, ID, Ports.LOOPBACK, String.valueOf(port)));
    return new ProcessBuilder(command).directory(directory.toFile());
  }
}
