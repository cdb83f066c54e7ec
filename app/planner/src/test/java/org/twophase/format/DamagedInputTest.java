package org.twophase.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import org.jspecify.annotations.Nullable;

class DamagedInputTest {
  private static final String MAP = "Oslo1 Rome2 2.5\nRome2 Oslo1 2.5\nRome2 Bern3 622\n";
  private static final String HOSES = "node;ingress;egress\nOslo;2,5G;10\n\"Rome\";622;1\n";
  private static final Pattern BOUNDARY = Pattern.compile("\\b|(?<=\\W)");
  private static final List<String> DEBRIS =
      List.of(
          "",
          "\"",
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          "<",
          ">",
          "&",
          ",",
          ";",
          "\n",
          "-",
          "#",
          "/",
          "\\",
          "0",
          "-1",
          "1e999",
          "1e-999",
          "99999999999",
          "NaN",
          "null",
          "\033",
          "&#0;",
          "&#55296;");

  private final Path file = Files.createTempFile("damaged", "");
  private final Path sound = Files.writeString(Files.createTempFile("sound", ""), Sample.JSON.text);

  DamagedInputTest() throws IOException {}

  @AfterProperty
  void removeFiles() throws IOException {
    Files.delete(file);
    Files.delete(sound);
  }

  /** Some damage leaves another valid file, as when it changes a digit or a comment. */
  @Property(seed = "5", tries = 1500)
  void anyDamageGivesAClearErrorOrANetwork(@ForAll("texts") String text, @ForAll Random random)
      throws IOException {
    List<String> pieces = new ArrayList<>(List.of(BOUNDARY.split(text)));
    for (int i = random.nextInt(3); i >= 0; i--) {
      List<String> source = random.nextBoolean() ? DEBRIS : pieces;
      pieces.set(random.nextInt(pieces.size()), source.get(random.nextInt(source.size())));
    }
    byte[] bytes = String.join("", pieces).getBytes(UTF_8);
    if (random.nextInt(8) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    Throwable failure = read(text, bytes);
    if (failure != null) {
      assertIsClear(failure);
    }
  }

  @Property
  void aRateThatIsNoneIsAlwaysRefused(@ForAll("texts") String text, @ForAll("nonRates") String rate)
      throws IOException {
    assertIsClear(read(text, text.replace("622", rate).getBytes(UTF_8)));
  }

  /** A list of lines has no end mark, so only the other formats can tell that they were cut. */
  @Property(seed = "5", tries = 500)
  void aFileThatIsCutShortIsAlwaysRefused(
      @ForAll Sample sample, @ForAll @IntRange(max = 10_000) int length) throws IOException {
    Assume.that(sample != Sample.CSV);
    String text = sample.text;
    int end = sample == Sample.REPETITA ? text.lastIndexOf(' ') : text.strip().length();
    assertIsClear(read(text, text.substring(0, length % end).getBytes(UTF_8)));
  }

  @Provide
  Arbitrary<String> texts() {
    List<String> texts = new ArrayList<>(List.of(MAP, HOSES));
    List.of(Sample.values()).forEach(sample -> texts.add(sample.text));
    return Arbitraries.of(texts);
  }

  @Provide
  Arbitrary<String> nonRates() {
    return Arbitraries.of("-622", "NaN", "Infinity", "1e999", "6.2.2", "six");
  }

  private @Nullable Throwable read(String original, byte[] damaged) throws IOException {
    Files.write(file, damaged);
    return catchThrowable(
        () -> {
          if (original.equals(HOSES)) {
            NetworkFile.read(sound, ReadOptions.builder().hoseFile(file).build());
          } else {
            NetworkFile.read(file, ReadOptions.defaults());
          }
        });
  }

  private void assertIsClear(@Nullable Throwable failure) {
    assertThat(failure)
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file + ": ")
        .message()
        .hasSizeLessThan(600)
        .doesNotContain("Exception", "java.")
        .doesNotContainPattern("\\p{Cc}");
  }
}
