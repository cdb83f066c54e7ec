package org.twophase.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twophase.format.NetworkFile;
import org.twophase.format.ReadOptions;

class ConvertCommandTest {
  private static final String LINKS =
      """
      from,to,capacity,delay,cost,directed,riskGroups
      Oslo,Zürich,2.5G,7.5,10,no,duct
      Oslo,Zürich,1G,,,no,
      Zürich,Rome,622.08,3.4,40,no,duct
      Rome,Oslo,100,,,yes,
      """;

  @TempDir Path folder;
  private final StringWriter printed = new StringWriter();

  @ParameterizedTest
  @ValueSource(strings = {"json", "onos"})
  void whatItWritesReadsBackTheSame(String format) throws IOException {
    Path links = Files.writeString(folder.resolve("links.csv"), LINKS);
    Path hoses = Files.writeString(folder.resolve("hoses.csv"), "Oslo,5,6\nRome,7,8");
    Path target = folder.resolve("converted");
    run(0, "convert", links, "--hose", hoses, "--to", format, "-o", target);
    assertThat(NetworkFile.read(target, ReadOptions.defaults()).network())
        .isEqualTo(
            NetworkFile.read(links, ReadOptions.builder().hoseFile(hoses).build()).network());
  }

  @Test
  void assumedHosesStayAssumed() throws IOException {
    Path links = Files.writeString(folder.resolve("links.csv"), LINKS);
    assertThat(run(0, "convert", links)).contains("\"Zürich\"").doesNotContain("ingress");
  }

  @Test
  void neverReplacesItsInput() throws IOException {
    Path links = Files.writeString(folder.resolve("links.csv"), LINKS);
    assertThat(run(2, "convert", links, "-o", links)).contains("would replace its input");
    assertThat(Files.readString(links)).isEqualTo(LINKS);
  }

  @Test
  void aDisconnectedNetworkIsConvertedWholeButPlannedOnlyInPart() throws IOException {
    Path links = Files.writeString(folder.resolve("links.csv"), LINKS + "Lima,Quito,1G");
    assertThat(run(0, "convert", links)).contains("Lima-Quito", "cannot be planned yet");
    assertThat(run(1, "plan", links)).contains("(Lima; Quito)", "--largest-part");
    assertThat(run(0, "plan", links, "--largest-part")).contains("largest part: Lima; Quito.");
  }

  @Test
  void aCodePageIsNamedAndNotGuessed() throws IOException {
    Path links = folder.resolve("links.csv");
    Files.writeString(links, LINKS.replace("Rome", "Łódź"), Charset.forName("windows-1250"));
    assertThat(run(2, "convert", links)).contains("line 2 is not UTF-8", "--encoding");
    assertThat(run(2, "convert", links, "--encoding", "polish")).contains("polish is not known");
    assertThat(run(0, "convert", links, "--encoding", "windows-1250")).contains("Łódź");
  }

  /** Returns all that the command prints. */
  private String run(int status, Object... arguments) {
    printed.getBuffer().setLength(0);
    PrintWriter writer = new PrintWriter(printed);
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    assertThat(Twophase.run(writer, writer, words)).as("%s", printed).isEqualTo(status);
    return printed.toString();
  }
}
