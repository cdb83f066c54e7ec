package org.twophase.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import com.google.common.base.Strings;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.twophase.network.Hose;
import org.twophase.network.Link;

class NetworkFormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void everyFormatGivesTheSameNetworkHoweverItIsSaved(Sample sample) throws IOException {
    assertIsTheLine(read(sample.text));
    assertIsTheLine(read("\ufeff\r\n" + sample.text.replace("\n", " \r\n\r\n")));
    assertIsTheLine(read(sample.text.replaceFirst("ü", "u\u0308")));
    Path file = Files.writeString(folder.resolve("saved"), sample.text, UTF_16);
    assertIsTheLine(NetworkFile.read(file, ReadOptions.defaults()));
    Charset windows = Charset.forName("windows-1252");
    Files.writeString(file, sample.text, windows);
    assertIsTheLine(NetworkFile.read(file, ReadOptions.builder().encoding(windows).build()));
  }

  @Test
  void takesTheCodePageThatXmlDeclares() throws IOException {
    Path file = Files.writeString(folder.resolve("latin"), Sample.SNDLIB_XML.text, ISO_8859_1);
    assertIsTheLine(NetworkFile.read(file, ReadOptions.defaults()));
  }

  @ParameterizedTest
  @EnumSource(names = {"CSV", "REPETITA", "ONOS"})
  void delaysBecomeMilliseconds(Sample sample) throws IOException {
    assertThat(read(sample.text).network().links().get(0).delayMillis()).hasValue(7.5);
  }

  @Test
  void weightsAreCostsUnlessAllAreZero() throws IOException {
    assertThat(read(Sample.REPETITA.text).network().links().get(1).cost()).hasValue(40);
    assertThat(read(Sample.DOT.text).network().links().get(1).cost()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Oslo, Zürich, 2500\nZürich, Rome, 622",
        "Core links;;\n;;\nSOURCE;Target;Capacity (Gbit/s)\nOslo;Zürich;2,500\nZürich;Rome;0,622\n;;",
        "sep=;\n\"Owner\";\"A-End\";\"Z-End\";speed_kbps\nus;Oslo;Zürich;2,5 G\n;Zürich;Rome;622000",
        "# core\nsrc\tdst\tbw\nOslo\tZürich\t2500\n# leased\nZürich\tRome\t622",
        "from,to,bw,directed\nOslo,Zürich,2500,yes\nZürich,Oslo,2500,TRUE\nZürich,Rome,622,"
      })
  void readsLinksAsSpreadsheetsSaveThem(String csv) throws IOException {
    assertIsTheLine(read(csv));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      CSV           | 622,          | ,               | line 3 (Zürich - Rome) has no capacity; add one, or pass --default-capacity
      CSV           | 622           | -622            | line 3: capacity: "-622" is not a rate
      CSV           | 7.5           | NaN             | line 2: the delay is "NaN"
      CSV           | 622           | "1,622"         | write 1622 or 1,6220
      CSV           | 2.5G          | 2,5G            | line 2: has more than the header's 4 cells
      CSV           | Rome          | Oslo            | line 3: this may be the other direction of line 2
      CSV           | capacity      | capactiy        | did you mean "capacity"?
      CSV           | capacity      | capacity (GB/s) | has no known unit
      CSV           | delay         | speed           | two columns for capacity
      GRAPHML       | target="Rome" | target="Roma"   | line 10 ends at "Roma", which is not a node; did you mean "Rome"?
      GRAPHML       | id="1"        | id="0"          | line 7 repeats the node "0"
      GRAPHML       | 2500000000.0  | INF             | line 9: the LinkSpeedRaw is "INF"
      GRAPHML       | <edge source="1" | <edgee source="1" | line 10: <edgee> cannot be read inside <graph>; did you mean "edge"?
      GRAPHML       | "undirected"  | "both"          | give directed or undirected
      GRAPHML       | </graph>      |                 | line 12:
      GRAPHML       | <graphml      | <!DOCTYPE graphml [<!ENTITY e SYSTEM "other.txt">]><graphml | line 2: a DOCTYPE is not read
      GML           | target 2      | target 3        | line 8 ends at "3"
      GML           | target 2      |                 | line 8 has no target
      GML           | 2500000000.0  | 0               | line 7 (Oslo - Zürich) has a capacity of 0
      GML           | 2500000000.0  | 1 LinkSpeedRaw 2 | line 7 gives "LinkSpeedRaw" twice
      GML           | LinkSpeedRaw  | LinkSpedRaw     | did you mean "LinkSpeedRaw"?
      GML           | "Rome" ]      | "Rome"          | line 6: this list is not closed
      DOT           | =622          | =-622           | line 7: capacity: "-622" is not a rate
      DOT           | Oslo->        | Oslo--          | line 6: expected -> in a digraph
      DOT           | edge [        | subgraph { [    | line 5: subgraphs are not read
      DOT           | }             |                 | the file ends
      SNDLIB_XML    | >Rome<        | >Roma<          | line 11 ends at "Roma"
      SNDLIB_XML    | MBITPERSEC    | ERLANG          | has the unit "ERLANG"
      SNDLIB_XML    | L2            | L1              | has the id of an earlier link
      SNDLIB_NATIVE | 622           | 0.00            | line 14 (Zürich - Rome) has no capacity
      SNDLIB_NATIVE | 622 0         | 622             | line 14: expected the setup cost
      REPETITA      | EDGES 4       | EDGES 6         | line 7 promises 6 EDGES, but 4 follow
      REPETITA      | e1 1 2        | e1 1 3          | line 10: "3" is not a node; give one from 0 to 2
      REPETITA      | weight bw     | bw weight       | line 8 must be: label src dest weight bw delay
      ONOS          | "links"       | "hosts"         | has no "links"
      ONOS          | "bandwidth":  | "bandwith":     | did you mean "bandwidth"?
      ONOS          | of:2/3-       | of:2/2-         | port of:2/2 has two links
      ONOS          | of:2/3-       | of:2-           | write DEVICE/PORT-DEVICE/PORT
      """)
  void namesTheFaultAndItsPlace(Sample sample, String good, @Nullable String bad, String message) {
    assertRefused(sample.text.replace(good, Strings.nullToEmpty(bad)), message);
  }

  @Test
  void refusesWhatPassesALimit() {
    assertRefused("<a>".repeat(100_000), "nested more than 32 deep");
    assertRefused("graph [ " + "a [ ".repeat(100_000), "nested more than 32 deep");
    assertRefused(
        IntStream.range(0, 10_001)
            .mapToObj(number -> "r" + number)
            .collect(Collectors.joining(" -- ", "graph {", "}")),
        "limit of 10000 routers");
  }

  @Test
  void namesAllTheLinksThatLackACapacity() {
    assertRefused(
        "from,to\nA,B\nB,C", "2 links have no capacity: line 2 (A - B); line 3 (B - C); add them");
  }

  @Test
  void takesTheZoosOdditiesAndSaysWhatItDid() throws IOException {
    NetworkFile file =
        read(
            """
            graph [
              node [ id 0 label "Bern" ] node [ id 1 label "Bern" ]
              node [ id 2 label "None" hyperedge 1 ]
              edge [ source 0 target 1 LinkLabel "10GE" ]
              edge [ source 1 target 0 LinkLabel "1-10 Gbps" ]
              edge [ source 1 target 2 LinkStatus "Planned" ]
              edge [ source 2 target 2 ]
            ]
            """,
            ReadOptions.builder().defaultCapacityMbps(5));
    assertThat(described(file))
        .containsExactly("Bern #0-Bern #1 10000.0", "Bern #1-Bern #0 5.0", "Bern #1-2 5.0");
    assertThat(String.join("\n", file.notes()))
        .contains(
            "as if they were routers: 2.",
            "\"10GE\" as 10 Gbit/s",
            "not yet built, but used: Bern #1 - 2.",
            "where they start: line 7",
            "default capacity of 5 Mbit/s: line 5");
  }

  @ParameterizedTest
  @CsvSource({
    "OC-192c, 9953.28",
    "POS OC-48, 2488.32",
    "OC12/STM4, 622.08",
    "IPLC STM-1, 155.52",
    "45 Mbps DS-3, 44.736",
    "10GE, 10000",
    "GigE, 1000",
    "DTP-Ring 2.5 Gbit/s, 2500",
    "4*2 Mbps PDH, 8",
    "< 2.5 Gbps,",
    "100-155 Mbit/s,",
    "'2,5 Gbps',",
    "OC3 and below/STM1,",
    "GigE/FE/ATM,",
    "100 MB,",
    "Dark Green,"
  })
  void readsASpeedFromALabelOnlyWhereItStatesOne(String label, @Nullable Double mbps) {
    assertThat(SpeedLabel.mbps(label).stream().boxed().findAny().orElse(null)).isEqualTo(mbps);
  }

  @Test
  void sndlibLinksThatAllHaveOppositesAreDirections() throws IOException {
    assertIsTheLine(
        read(
            """
            META (
              unit = BITSPERSEC
            )
            NODES ( Oslo Zürich Rome )
            LINKS (
              a ( Oslo Zürich ) 2.5e9 0 0 0 ( )  b ( Zürich Oslo ) 2.5e9 0 0 0 ( )
              c ( Zürich Rome ) 622e6 0 0 0 ( )  d ( Rome Zürich ) 622e6 0 0 0 ( )
            )
            """));
  }

  @Test
  void hostsLinksBecomeHoses() throws IOException {
    String hosts =
        "node [type=host] h1 -> Oslo [capacity=5] Oslo -> h1 [capacity=7] Rome -> h2 [capacity=9]}";
    assertThat(read(Sample.DOT.text.replace("}", hosts)).network().hoses())
        .containsExactly(
            entry("Oslo", Hose.of(5, 7)),
            entry("Zürich", Hose.none()),
            entry("Rome", Hose.of(0, 9)));
  }

  @Test
  void aCablesDirectionsMayDifferInOnosButFailTogether() throws IOException {
    NetworkFile uneven = read(Sample.ONOS.text.replace("2500}", "100}"));
    assertThat(described(uneven))
        .containsExactly("Oslo>Zürich 2500.0", "Zürich-Rome 622.0", "Zürich>Oslo 100.0");
    assertThat(uneven.network().links())
        .filteredOn(Link::directed)
        .allMatch(link -> link.riskGroups().contains("of:1/2-of:2/2"));
    assertThat(described(read(Sample.ONOS.text.replace("2500}", "0}"))))
        .containsExactly("Oslo>Zürich 2500.0", "Zürich-Rome 622.0");
  }

  @Test
  void namesThePartsOfADisconnectedNetworkOrKeepsTheLargest() throws IOException {
    String csv = "from,to,capacity\nA,B,1\nOslo,Zürich,2500\nZürich,Rome,622";
    assertThat(read(csv).disconnection().orElseThrow())
        .contains("2 parts", "(Oslo; Zürich; Rome), (A; B)", "--largest-part");
    NetworkFile largest = read(csv, ReadOptions.builder().largestPart(true));
    assertIsTheLine(largest);
    assertThat(largest.notes()).anyMatch(note -> note.endsWith("largest part: A; B."));
  }

  private static void assertIsTheLine(NetworkFile file) {
    assertThat(file.network().routers()).containsExactly("Oslo", "Zürich", "Rome");
    assertThat(described(file)).containsExactly("Oslo-Zürich 2500.0", "Zürich-Rome 622.0");
    assertThat(file.disconnection()).isEmpty();
  }

  private static List<String> described(NetworkFile file) {
    return file.network().links().stream()
        .map(
            link ->
                link.from() + (link.directed() ? ">" : "-") + link.to() + " " + link.capacityMbps())
        .toList();
  }

  private void assertRefused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private NetworkFile read(String text) throws IOException {
    return read(text, ReadOptions.builder());
  }

  private NetworkFile read(String text, ReadOptions.Builder options) throws IOException {
    return NetworkFile.read(Files.writeString(folder.resolve("network"), text), options.build());
  }
}
