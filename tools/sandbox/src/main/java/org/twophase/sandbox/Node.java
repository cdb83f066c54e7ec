package org.twophase.sandbox;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jline.utils.Signals;

/** How to reach one ONOS node, whether this program started it or another did. */
public final class Node {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path directory;
  private final Ports ports;
  private final Login login;

  Node(Path directory, Ports ports, Login login) {
    this.directory = directory;
    this.ports = ports;
    this.login = login;
  }

  /** Reads what {@link #publish} wrote. */
  static Node read(Path directory) throws IOException {
    var json = JSON.readTree(directory.resolve("node.json").toFile());
    return new Node(
        directory,
        new Ports(
            json.path("shell").asInt(),
            json.path("rest").asInt(),
            json.path("openFlow").asInt(),
            json.path("atomix").asInt()),
        new Login(json.path("user").asText(), json.path("password").asText()));
  }

  static boolean isPublished(Path directory) {
    return Files.exists(directory.resolve("node.json"));
  }

  /** Lets the user's other programs find this node, and curl log in to it. */
  void publish() throws IOException {
    Files.writeString(
        netrc(),
        "machine %s login %s password %s\n"
            .formatted(Ports.LOOPBACK, login.user(), login.password()));
    Path draft = directory.resolve("node.draft");
    JSON.writeValue(
        draft.toFile(),
        JSON.createObjectNode()
            .put("shell", ports.shell())
            .put("rest", ports.rest())
            .put("openFlow", ports.openFlow())
            .put("atomix", ports.atomix())
            .put("user", login.user())
            .put("password", login.password()));
    Files.move(draft, directory.resolve("node.json"));
  }

  /** Its name in the cluster, such as {@code onos-1}. */
  public String id() {
    return directory.getFileName().toString();
  }

  /** Whether the sandbox has killed, stopped or frozen it, and it is not back yet. */
  public boolean isDown() {
    return Files.exists(directory.resolve("down"));
  }

  void setDown(boolean down) throws IOException {
    if (down) {
      Files.writeString(directory.resolve("down"), "");
    } else {
      Files.deleteIfExists(directory.resolve("down"));
    }
  }

  /** A private folder, deleted with the sandbox. */
  public Path directory() {
    return directory;
  }

  public Ports ports() {
    return ports;
  }

  /** The user who may do everything. */
  public Login login() {
    return login;
  }

  public Rest rest() {
    return new Rest(ports, login);
  }

  public Shell shell() {
    return new Shell(ports, login);
  }

  /** The file with the user and password, in the form that {@code curl --netrc-file} reads. */
  public Path netrc() {
    return directory.resolve("netrc");
  }

  public Path log() {
    return home().log();
  }

  /** Has the project's southbound call the simulated ROADMs at that port on loopback. */
  public void manageRoadmsAt(int port) {
    try {
      home().manageRoadmsAt(port);
    } catch (IOException e) {
      throw new SandboxException("cannot tell " + this + " of the ROADMs: " + e, e);
    }
  }

  /** Gives this program's terminal to the Karaf shell, and returns its exit status. */
  public int openShell() {
    // These keys signal the client too, which passes them on to the command that runs in Karaf.
    Signals.register("INT", () -> {});
    Signals.register("TSTP", () -> {});
    try {
      return home().client().inheritIO().start().waitFor();
    } catch (IOException e) {
      throw new SandboxException("cannot start Karaf's client: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      throw SandboxException.interrupted(e);
    }
  }

  @Override
  public String toString() {
    return id();
  }

  KarafHome home() {
    return new KarafHome(directory);
  }
}
