package org.twophase.controller;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiExampleTest {
  @Test
  void theExampleInTheManualCompilesWithoutWarnings(@TempDir Path folder) throws IOException {
    String page = Files.readString(Path.of(System.getProperty("twophase.root"), "docs/java.md"));
    Matcher example = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(page);
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Pager.java"), example.group(1));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();

    ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            messages,
            messages,
            "--release",
            "11",
            "-proc:none",
            "-d",
            folder.toString(),
            source.toString());

    assertThat(messages.toString(UTF_8)).isEmpty();
    assertThat(folder.resolve("com/example/Pager.class")).exists();
  }
}
