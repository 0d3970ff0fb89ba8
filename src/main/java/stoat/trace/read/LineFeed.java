package stoat.trace.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import stoat.work.Progress;

/**
 * Hands the lines of a stream to a reader, each as soon as it is whole: it never waits for input
 * that the line does not need. It unpacks gzip, and takes any line end and byte order mark.
 */
public final class LineFeed {
  private static final int CAPACITY = 4 * TraceLimits.LINE_BYTES;

  private final TraceReader reader;
  private final byte[] buffer = new byte[CAPACITY];
  private int start;
  private int scanned;
  private int filled;
  private boolean afterReturn;

  /** Whether the rest of an overlong line is being dropped. */
  private boolean dropping;

  /** One read, as {@link InputStream#read(byte[], int, int)}. */
  private interface Bytes {
    int read(byte[] into, int from, int most) throws IOException;
  }

  private LineFeed(TraceReader reader) {
    this.reader = reader;
  }

  /** Reads to the end. A stream that breaks is reported as a damaged trace. */
  public static void read(InputStream in, TraceReader reader, Progress progress) {
    try {
      new LineFeed(reader).pump(decoded(in), progress);
    } catch (EOFException e) {
      reader.broken("the compressed log is cut off");
    } catch (IOException e) {
      reader.broken("cannot be read: " + e.getMessage());
    }
    if (!progress.cancelled()) {
      reader.end();
    }
  }

  private void pump(Bytes in, Progress progress) throws IOException {
    for (int count; (count = in.read(buffer, filled, CAPACITY - filled)) >= 0; ) {
      int before = reader.lines();
      filled += count;
      while (!progress.cancelled() && findLineEnd()) {
        takeLine();
      }
      if (progress.cancelled()) {
        return;
      }
      progress.found(reader.lines() - before);
      if (reader.lines() > TraceLimits.FILE_LINES) {
        reader.broken("a file may have at most " + TraceLimits.FILE_LINES + " lines");
        return;
      }
      if (!dropping && filled - start > TraceLimits.LINE_BYTES) {
        reader.line(buffer, start, filled);
        dropping = true;
      }
      filled = dropping ? 0 : filled - start;
      System.arraycopy(buffer, start, buffer, 0, filled);
      scanned = filled;
      start = 0;
    }
    if (filled > 0) {
      reader.unendedLine(buffer, 0, filled);
    }
  }

  private boolean findLineEnd() {
    int at = scanned;
    byte[] text = buffer;
    while (at < filled && (text[at] > '\r' || (text[at] != '\n' && text[at] != '\r'))) {
      at++;
    }
    scanned = at;
    return at < filled;
  }

  private void takeLine() {
    boolean secondHalf = afterReturn && scanned == start && buffer[scanned] == '\n';
    if (!dropping && !secondHalf) {
      reader.line(buffer, start, scanned);
    }
    dropping = false;
    afterReturn = buffer[scanned] == '\r';
    start = ++scanned;
  }

  private static Bytes decoded(InputStream raw) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, 3);
    if (skip(in, 0x1f, 0x8b)) {
      in.unread(new byte[] {0x1f, (byte) 0x8b});
      in = new PushbackInputStream(new GZIPInputStream(new Endless(in), 1 << 16), 3);
    }
    if (skip(in, 0xff, 0xfe)) {
      return recoded(new InputStreamReader(in, StandardCharsets.UTF_16LE));
    } else if (skip(in, 0xfe, 0xff)) {
      return recoded(new InputStreamReader(in, StandardCharsets.UTF_16BE));
    }
    skip(in, 0xef, 0xbb, 0xbf);
    return in::read;
  }

  private static Bytes recoded(Reader in) {
    char[] chars = new char[CAPACITY / 8];
    return (into, from, most) -> {
      int count = in.read(chars);
      if (count < 0) {
        return count;
      }
      byte[] bytes = new String(chars, 0, count).getBytes(StandardCharsets.UTF_8);
      System.arraycopy(bytes, 0, into, from, bytes.length);
      return bytes.length;
    };
  }

  /** Skips the given bytes if they come next. */
  private static boolean skip(PushbackInputStream in, int... mark) throws IOException {
    for (int matched = 0; matched < mark.length; matched++) {
      int next = in.read();
      if (next != mark[matched]) {
        if (next >= 0) {
          in.unread(next);
        }
        for (int back = matched - 1; back >= 0; back--) {
          in.unread(mark[back]);
        }
        return false;
      }
    }
    return true;
  }

  /** Java looks for a further gzip member only if bytes are waiting, which a slow pipe denies. */
  private static final class Endless extends PushbackInputStream {
    Endless(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
