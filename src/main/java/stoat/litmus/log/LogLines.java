package stoat.litmus.log;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;
import stoat.base.InputException;
import stoat.text.Sources;

/**
 * The lines of a log, one at a time, unpacked and decoded. A packed log that breaks off gives the
 * lines that it has, since they may hold a forbidden state.
 */
final class LogLines implements Closeable {
  private static final long MOST_BYTES = 256L << 20;
  private static final int LONGEST_LINE = 1 << 20;
  private static final int BUFFER = 1 << 16;
  private static final int SNIFFED_BYTES = 256;
  private static final int GZIP = 0x1F8B;
  private static final int XZ = 0xFD37;

  private final String name;
  private final Reader reader;
  private final Charset narrow;
  private final char[] buffer = new char[BUFFER];
  private final StringBuilder line = new StringBuilder();
  private int at;
  private int filled;
  private int number;
  private boolean ended;
  private @Nullable String breakage;

  LogLines(InputStream file, String name) throws IOException {
    this.name = name;
    PushbackInputStream in = new PushbackInputStream(new Unpacked(file), SNIFFED_BYTES);
    byte[] start = in.readNBytes(SNIFFED_BYTES);
    in.unread(start);
    Charset wide = Sources.wideCharset(start);
    // Latin-1 keeps the bytes as they are, for Sources to decode the few lines that need it.
    reader = new InputStreamReader(in, wide == null ? StandardCharsets.ISO_8859_1 : wide);
    narrow = wide == null ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8;
  }

  /** The next line without its end, or null. */
  @Nullable String next() throws IOException {
    if (peek() < 0) {
      return null;
    }
    line.setLength(0);
    number++;
    boolean plain = true;
    int c = peek();
    for (; c >= 0 && c != '\n' && c != '\r'; c = peek()) {
      if (line.length() == LONGEST_LINE) {
        throw new InputException(name, "is not a log: line " + number + " is longer than 1 MB");
      }
      plain &= (c >= ' ' && c <= '~') || c == '\t';
      line.append(buffer[at++]);
    }
    ended = c >= 0;
    while (peek() == '\r') {
      at++;
    }
    at += peek() == '\n' ? 1 : 0;
    // A machine that crashes can leave zeros at the end of a file, and a serial line anywhere.
    return plain
        ? line.toString()
        : Sources.decode(
                name, line.toString().replaceAll("[\\x00-\\x08\\x0e-\\x1f]", "").getBytes(narrow))
            .text()
            .replace('\n', ' ');
  }

  /** Of the latest line, from 1. */
  int number() {
    return number;
  }

  /** Whether the latest line had its end. */
  boolean ended() {
    return ended;
  }

  /** Why the file gave no more; null if it came to its proper end. */
  @Nullable String breakage() {
    return breakage;
  }

  private int peek() throws IOException {
    if (at == filled) {
      at = 0;
      filled = Math.max(0, reader.read(buffer));
    }
    return at < filled ? buffer[at] : -1;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** Unpacks by the first bytes, whatever the file is called, and turns a failure into an end. */
  private final class Unpacked extends InputStream {
    private InputStream in;
    private long count;

    Unpacked(InputStream file) {
      PushbackInputStream packed = new PushbackInputStream(file, 2);
      in = packed;
      try {
        byte[] start = packed.readNBytes(2);
        packed.unread(start);
        int magic = start.length < 2 ? 0 : ((start[0] & 0xFF) << 8) | (start[1] & 0xFF);
        in = magic == GZIP ? WholeGzip.open(in) : magic == XZ ? Xz.open(in) : in;
      } catch (IOException e) {
        broke(e);
      }
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      try {
        int read = breakage == null ? in.read(into, offset, length) : -1;
        count += Math.max(0, read);
        if (count > MOST_BYTES) {
          throw new InputException(
              name, "is larger than the limit of " + (MOST_BYTES >> 20) + " MB, unpacked");
        }
        return read;
      } catch (IOException e) {
        broke(e);
        return -1;
      }
    }

    private void broke(IOException cause) {
      breakage =
          cause instanceof EOFException
              ? "the packed file is cut short"
              : "the file is damaged or cannot be read (" + cause.getMessage() + ")";
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /** A class of its own, so that only a log that needs the library loads it. */
  private static final class Xz {
    static InputStream open(InputStream in) throws IOException {
      return new XZInputStream(in);
    }
  }
}
