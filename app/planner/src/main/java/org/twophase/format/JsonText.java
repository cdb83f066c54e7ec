package org.twophase.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Parses JSON strictly: one value, no key twice, and nothing deep or long enough to do harm. */
final class JsonText {
  private static final int MAX_NUMBER_LENGTH = 100;
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  private JsonText() {}

  static JsonNode parse(String text) {
    try {
      checkLimits(text);
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      // The rest of Jackson's message is advice for programmers.
      String fault =
          e.getOriginalMessage()
              .replaceFirst("(?s)(: enable | \\((for \\w+ starting|start marker|not recog)).*", "");
      throw new BadInputException(place(e.getLocation()) + fault + "; correct the JSON there", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String print(JsonNode json) {
    return json.toPrettyString() + "\n";
  }

  /** The Jackson in ONOS has no limits of its own, and builds trees by recursion. */
  private static void checkLimits(String text) throws IOException {
    try (JsonParser parser = MAPPER.getFactory().createParser(text)) {
      int depth = 0;
      do {
        JsonToken token = requireNonNull(parser.nextToken());
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        Limits.checkDepth(depth, parser.getTokenLocation().getLineNr());
        if (token.isNumeric() && parser.getTextLength() > MAX_NUMBER_LENGTH) {
          throw fault(parser, "a number of over " + MAX_NUMBER_LENGTH + " digits; round it");
        }
      } while (depth > 0);
      if (parser.nextToken() != null) {
        throw fault(parser, "more follows the end of the JSON; remove it, or check the brackets");
      }
    }
  }

  private static BadInputException fault(JsonParser parser, String fault) {
    return new BadInputException(place(parser.getTokenLocation()) + fault);
  }

  private static String place(@Nullable JsonLocation at) {
    return at == null ? "" : "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": ";
  }
}
