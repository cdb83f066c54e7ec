package org.twophase.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.twophase.network.TrafficSeries;

class TrafficFileTest {
  private static final List<String> ROUTERS = List.of("Ash", "Elm", "Fir");

  static List<String> spellings() {
    return List.of(
        "0 1.5 0 0 0 0 2000 0 0\n",
        "# Monday\n\n7,1.5,0,0,0,0,2G,0,0",
        "time,source,destination,rate\n9:00,Ash,Elm,1.5\n9:00,Fir,Ash,2000",
        "9:00,Ash,Elm,1.5\n9:00,\"Fir\", Ash ,2 Gbit/s",
        "Traffic;;;\nRate;SRC;Dst;Time\n1,5;Ash;Elm;9:00\n;;;\n2000;Fir;Ash;9:00",
        """
        META (
         unit = GBITPERSEC
        )
        NODES (
         Ash
        )
        DEMANDS (
         a ( Ash Elm ) 1 0.0015 UNLIMITED
         b ( Fir Ash ) 1 1.5 UNLIMITED
         c ( Fir Ash ) 1 0.5 4
        )
        """,
        "<network><demands><demand id='a'><source>Ash</source><target>Elm</target>"
            + "<demandValue> 1.5 </demandValue></demand><demand id='b'><source>Fir</source>"
            + "<target>Ash</target><demandValue>2000</demandValue></demand></demands></network>",
        "DEMANDS 2\nlabel src dest bw\nd0 0 1 1500\nd1 2 0 2000000\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsTheSameMatrixFromEveryFormat(String text) {
    TrafficSeries series = TrafficFile.parse(text, ROUTERS).series();
    assertThat(series.labels()).hasSize(1);
    assertThat(series.matrixMbps(0))
        .isEqualTo(new double[][] {{0, 1.5, 0}, {0, 0, 0}, {2000, 0, 0}});
  }

  @Test
  void groupsRowsByTimeWhereverTheyStand() {
    TrafficSeries series =
        TrafficFile.parse("b,Ash,Elm,1\na,Ash,Elm,2\nb,Ash,Fir,3", ROUTERS).series();
    assertThat(series.labels()).containsExactly("b", "a");
    assertThat(series.matrixMbps(0)[0]).containsExactly(0, 1, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 1 2 3|line 1: there are 4 values, but a matrix of 3 routers has 9",
        "0 1 2 3 0 -5 6 7 0|line 1: value 6: \"-5\" is not a rate",
        "1,Ash,Elm,NaN|line 1: \"NaN\" is not a rate",
        "1,Ash,Elk,5|did you mean \"Elm\"",
        "1,Ash,Elm,5~1,Ash,Elm,6|line 2: Ash to Elm is given twice",
        "1,Ash,Elm,5~1,Ash,Fir,1,5|line 2: the row does not fit",
        "1;Ash;Elm;1.500|1.500 can be read in two ways",
        "time,source,destination,rate (Gbit/s)|put any unit in the cells",
        "DEMANDS 2~d 0 1 5|not as many demands",
        "DEMANDS 1~d 0 3 5|use 0 to 2",
        "DEMANDS (~a ( Ash Oak ) 1 5 UNLIMITED~)|line 2: \"Oak\" is not in the network",
        "<a>~<b>|line 2: this is not traffic"
      })
  void namesTheFaultAndItsPlace(String text, String message) {
    assertThatThrownBy(() -> TrafficFile.parse(text.replace('~', '\n'), ROUTERS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void damagedTextIsReadOrRefusedWithARemedy(String text) {
    Random random = new Random(5);
    String noise = "\n\t ,;\"#-.e9x\u001b";
    int refused = 0;
    for (int trial = 0; trial < 500; trial++) {
      int at = random.nextInt(text.length());
      String damaged =
          text.substring(0, at)
              + noise.charAt(random.nextInt(noise.length()))
              + text.substring(Math.min(text.length(), at + random.nextInt(4)));
      try {
        assertThat(TrafficFile.parse(damaged, ROUTERS).series().labels()).isNotEmpty();
      } catch (BadInputException e) {
        assertThat(e.getMessage())
            .containsAnyOf("; ", "Correct the XML")
            .doesNotContain("\n", "\u001b");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }
}
