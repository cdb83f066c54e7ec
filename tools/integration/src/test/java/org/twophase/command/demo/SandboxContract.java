package org.twophase.command.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twophase.sandbox.Login;
import org.twophase.sandbox.Node;
import org.twophase.sandbox.Ports;
import org.twophase.sandbox.Rest;
import org.twophase.sandbox.Shell;
import org.twophase.solve.SolveOptions;

/** Who can reach the sandbox, and what its clients do. It borrows another test's ONOS. */
abstract class SandboxContract {
  private final Onos onos;

  SandboxContract(Onos onos) {
    this.onos = onos;
  }

  @Test
  void listensOnLoopbackOnly() throws IOException {
    List<String> owners =
        ProcessHandle.current().descendants().map(child -> "pid=" + child.pid() + ",").toList();
    List<String> addresses =
        new String(
                new ProcessBuilder("ss", "-Hltunp").start().getInputStream().readAllBytes(),
                StandardCharsets.UTF_8)
            .lines()
            .filter(line -> owners.stream().anyMatch(line::contains))
            .map(line -> line.split("\\s+", -1)[4])
            .toList();

    assertThat(addresses).allMatch(address -> address.startsWith("127.0.0.1:"));
    Set<String> others = new HashSet<>(addresses);
    for (Node node : onos.sandbox().nodesUp()) {
      Ports ports = node.ports();
      for (int port : List.of(ports.shell(), ports.rest(), ports.openFlow(), ports.atomix())) {
        assertThat(others.remove("127.0.0.1:" + port)).as("%s listens on %s", node, port).isTrue();
      }
    }
    assertThat(others).as("the storage's port").hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"onos, wrong", "onos, rocks", "karaf, karaf"})
  void refusesWrongAndStockPasswords(String user, String password) {
    Ports ports = onos.sandbox().node().ports();
    Login login = new Login(user, password);

    assertThatThrownBy(() -> new Rest(ports, login).get("devices"))
        .hasMessageContaining("status 401");
    assertThatThrownBy(() -> new Shell(ports, login).run("devices"))
        .hasMessageContaining("authentication");
  }

  @Test
  void keepsThePasswordPrivateAndOffCommandLines() throws IOException {
    String netrc = Files.readString(onos.sandbox().node().netrc()).strip();
    String password = netrc.substring(netrc.lastIndexOf(' ') + 1);

    assertThat(password).hasSize(32);
    assertThat(Files.getPosixFilePermissions(onos.sandbox().directory()))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(
            ProcessHandle.current()
                .descendants()
                .flatMap(child -> child.info().commandLine().stream()))
        .isNotEmpty()
        .noneMatch(line -> line.contains(password));
    assertThat(Files.readString(onos.sandbox().node().log())).doesNotContain(password);
  }

  @Test
  void givesTheExitStatusOfACommand() {
    assertThat(onos.shell().run("summary").status()).isZero();
    assertThat(onos.shell().run("no-such-command"))
        .isEqualTo(new Shell.Result(1, "", "Command not found: no-such-command\n"));
  }

  @Test
  void quotedWordsReachACommandUnchanged() {
    List<String> words =
        List.of(
            "x",
            "San+Jose,+CA",
            "two  spaces",
            "it's \"so\"",
            "$HOME",
            "${a}",
            "a\\",
            "\\n",
            "\\$x",
            "a|b;c&d",
            "(a)",
            "{a,b}",
            "[a]",
            "*",
            "#",
            "~",
            "!!",
            "`a`",
            "a>b<c",
            "=",
            "%(1+1)",
            "007",
            "1e3",
            "null",
            "Zürich 東京");

    assertThat(onos.shell().run("echo " + Shell.quote(words)).output())
        .isEqualTo(String.join(" ", words) + "\n");
  }

  @Test
  void reportsAConfigurationThatOnosRefuses() {
    ObjectNode configuration = onos.layout().configuration(SolveOptions.defaults());
    JsonNode router = configuration.at("/apps/org.twophase/backbone/routers/of:0000000000000001");
    ((ObjectNode) router).put("ingress", "fast");

    assertThatThrownBy(() -> onos.rest().post("network/configuration", configuration))
        .hasMessageContaining("status 207");
  }
}
