package stoat.text;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.program.Limits;
import stoat.program.Source;

/**
 * The one place where bytes become text. Whatever an editor, a word processor or a copy from a web
 * page did to a file, the readers see {@code \n}, plain spaces and straight quotes.
 */
public final class Sources {
  private static final int SNIFFED_BYTES = 256;
  private static final int SMALL_FILE = 1024;

  private Sources() {}

  /** Reads a file, which messages call {@code name}. */
  public static Source read(Path path, String name) {
    try (InputStream in = open(path, name)) {
      return read(in, name);
    } catch (IOException e) {
      throw new InputException(name, "cannot be read: " + e.getMessage());
    }
  }

  /** Opens a file, or says why that cannot be done. */
  public static InputStream open(Path path, String name) {
    Path file = FileNames.find(path);
    try {
      // java.io starts sooner.
      return FileNames.isAscii(file.toString()) || Files.isDirectory(file)
          ? new FileInputStream(file.toFile())
          : Files.newInputStream(file);
    } catch (IOException e) {
      throw new InputException(name, FileNames.whyUnreadable(file, e));
    }
  }

  /** Reads a stream to its end, or until it has passed the size limit. */
  public static Source read(InputStream in, String name) {
    try {
      return decode(name, bytes(in));
    } catch (IOException e) {
      throw new InputException(name, "cannot be read: " + e.getMessage());
    }
  }

  /** Most files are far smaller than the buffer that {@code readNBytes} would clear for each. */
  private static byte[] bytes(InputStream in) throws IOException {
    byte[] bytes = new byte[SMALL_FILE];
    int length = in.readNBytes(bytes, 0, bytes.length);
    while (length == bytes.length && length <= Limits.FILE_BYTES) {
      bytes = Arrays.copyOf(bytes, Math.min(4 * length, Limits.FILE_BYTES + 1));
      length += in.readNBytes(bytes, length, bytes.length - length);
    }
    return Arrays.copyOf(bytes, length);
  }

  /** Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, and refuses what is not text. */
  public static Source decode(String name, byte[] bytes) {
    if (bytes.length > Limits.FILE_BYTES) {
      throw new InputException(
          name, "is larger than the limit of " + (Limits.FILE_BYTES >> 20) + " MB");
    }
    if (isPlainAscii(bytes)) {
      return new Source(name, new String(bytes, StandardCharsets.US_ASCII));
    }
    Charset wide = wideCharset(bytes);
    return new Source(name, tidy(name, wide == null ? narrow(bytes) : wide(name, bytes, wide)));
  }

  private static boolean isPlainAscii(byte[] bytes) {
    for (byte b : bytes) {
      if (b < ' ' && b != '\n' && b != '\t') {
        return false;
      }
    }
    return true;
  }

  /** UTF-16 or UTF-32 by the byte-order mark; without one, UTF-16 by where the zero bytes are. */
  public static @Nullable Charset wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    int pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    int little = 0;
    int big = 0;
    for (int i = 0; i < pairs; i++) {
      little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0 ? 1 : 0;
      big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0 ? 1 : 0;
    }
    if (2 * little > pairs) {
      return StandardCharsets.UTF_16LE;
    }
    return 2 * big > pairs ? StandardCharsets.UTF_16BE : null;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static CharBuffer wide(String name, byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes));
    } catch (CharacterCodingException e) {
      throw new InputException(
          name, "starts as " + charset + " text but is binary or cut short; save it as UTF-8");
    }
  }

  /** UTF-8, with each byte that is not UTF-8 read as Windows-1252: edited files mix the two. */
  private static CharBuffer narrow(byte[] bytes) {
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (utf8.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
    }
    return out.flip();
  }

  private static String tidy(String name, CharBuffer text) {
    StringBuilder out = new StringBuilder(text.remaining());
    while (text.hasRemaining()) {
      char c = text.get();
      switch (c) {
        case '\r' -> {
          // A file that was converted twice ends its lines with CR CR LF.
          if (!follows(text, 0, '\n') && !(follows(text, 0, '\r') && follows(text, 1, '\n'))) {
            out.append('\n');
          }
        }
        case '\n', '\t' -> out.append(c);
        case 0x85, 0x2028, 0x2029 -> out.append('\n');
        case '\f', 0x0B -> out.append(' ');
        case '“', '”', '„', '‟' -> out.append('"');
        case '‘', '’' -> out.append('\'');
        case '−' -> out.append('-');
        case 0x1A -> {} // the end-of-file mark of DOS
        default -> {
          if (c < ' ' && c != 0x1B) {
            throw new InputException(name, "is a binary file, not text");
          }
          // Format characters are invisible: byte-order marks, zero-width spaces, soft hyphens.
          if (Character.getType(c) != Character.FORMAT) {
            out.append(Character.isSpaceChar(c) ? ' ' : c);
          }
        }
      }
    }
    return out.toString();
  }

  private static boolean follows(CharBuffer text, int distance, char c) {
    return distance < text.remaining() && text.charAt(distance) == c;
  }
}
