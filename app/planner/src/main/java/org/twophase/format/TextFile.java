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
import java.util.UUID;

/** The one place where files become text and text becomes files. */
final class TextFile {
  private static final int MAX_MEBIBYTES = 64;
  private static final String BYTE_ORDER_MARK = "\ufeff";

  private TextFile() {}

  /** Reads UTF-8, or UTF-16 or UTF-32 where the first bytes show it, with lines ending in \n. */
  static String read(Path file) {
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
    String text = decode(bytes).replace("\r\n", "\n").replace('\r', '\n');
    if (text.indexOf(0) >= 0) {
      throw new BadInputException("is not text; unpack it, or export it as UTF-8 text");
    }
    text = CharMatcher.anyOf(BYTE_ORDER_MARK).trimLeadingFrom(text);
    if (text.isBlank()) {
      throw new BadInputException("is empty; check that it is the right file");
    }
    return text;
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

  private static String decode(byte[] bytes) {
    Charset charset = charset(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
    text.flip();
    if (result.isError()) {
      int line = 1 + CharMatcher.is('\n').countIn(text);
      throw new BadInputException(
          "line " + line + " is not " + charset + " text; save the file as UTF-8");
    }
    return text.toString();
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
