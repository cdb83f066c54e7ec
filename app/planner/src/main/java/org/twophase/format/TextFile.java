package org.twophase.format;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.text.Normalizer;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one place where files become text and text becomes files. */
final class TextFile {
  private static final int MAX_MEBIBYTES = 64;
  private static final String BYTE_ORDER_MARK = "\ufeff";
  private static final Pattern XML_ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  private TextFile() {}

  /** Reads UTF-8, or UTF-16 or UTF-32 where the first bytes show it, with lines ending in \n. */
  static String read(Path file) {
    return read(file, Optional.empty());
  }

  /** Falls back on the code page that an XML file declares, or else on the one given. */
  static String read(Path file, Optional<Charset> codePage) {
    if (Files.isDirectory(file)) {
      throw new BadInputException("this is a directory; name a file in it");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes((MAX_MEBIBYTES << 20) + 1);
    } catch (IOException e) {
      throw new BadInputException("cannot be read: " + reason(e), e);
    }
    if (bytes.length > MAX_MEBIBYTES << 20) {
      throw new BadInputException(
          "is larger than the limit of " + MAX_MEBIBYTES + " MiB; check that it is the right file");
    }
    return text(bytes, codePage);
  }

  /** Reads a file's content that came some other way. */
  static String text(byte[] bytes, Optional<Charset> codePage) {
    String text = decode(bytes, codePage).replace("\r\n", "\n").replace('\r', '\n');
    if (text.indexOf(0) >= 0) {
      throw new BadInputException("is not text; unpack it, or export it as UTF-8 text");
    }
    text = CharMatcher.anyOf(BYTE_ORDER_MARK).trimLeadingFrom(text);
    if (text.isBlank()) {
      throw new BadInputException("is empty; check that it is the right file");
    }
    // Some systems save ü as u and a combining mark, which would make one name two routers.
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Replaces a file in one step, so that a failure leaves what was there. */
  static void write(Path file, String text) {
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        // A device or a pipe must be written to, not replaced.
        Files.writeString(file, text);
      } else {
        replace(exists ? file.toRealPath() : file.toAbsolutePath(), text);
      }
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be written: " + reason(e), e);
    }
  }

  private static void replace(Path file, String text) throws IOException {
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      Files.writeString(draft, text, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
      if (Files.exists(file)
          && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static String decode(byte[] bytes, Optional<Charset> codePage) {
    Charset charset = charset(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
    // Text in a code page is all but never valid UTF-8, while declarations often outlive a
    // resaving.
    if (result.isError() && charset.equals(StandardCharsets.UTF_8)) {
      charset = declared(bytes).or(() -> codePage).orElse(charset);
      result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text.clear(), true);
    }
    text.flip();
    if (result.isError()) {
      int line = 1 + CharMatcher.is('\n').countIn(text);
      throw new BadInputException(
          String.format(
              "line %d is not %s text; save the file as UTF-8, or name its code page, as with"
                  + " --encoding windows-1252",
              line, charset));
    }
    return text.toString();
  }

  private static Optional<Charset> declared(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(200, bytes.length), StandardCharsets.ISO_8859_1);
    Matcher declaration = XML_ENCODING.matcher(head);
    return declaration.lookingAt() && Charset.isSupported(declaration.group(1))
        ? Optional.of(Charset.forName(declaration.group(1)))
            .filter(charset -> !charset.name().startsWith("UTF"))
        : Optional.empty();
  }

  /** Goes by the byte order mark, or by the zero bytes of a first character that is ASCII. */
  private static Charset charset(byte[] bytes) {
    int head = bytes.length < 4 ? 0x20202020 : Ints.fromByteArray(bytes);
    if (head == 0xfffe0000 || (head & 0x00ffffff) == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (head >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (head >>> 16 == 0xfffe || (head & 0x00ff0000) == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return head >>> 16 == 0xfeff || head >>> 24 == 0
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or directory; check the path";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied; check its owner and mode";
    }
    return String.valueOf(
        e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage());
  }
}
