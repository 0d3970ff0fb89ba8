package stoat.litmus.log;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/**
 * Reads every part of a gzip file. Java's own reader ends without a word at a further part that a
 * pipe has not delivered yet, or that breaks off in its header.
 */
final class WholeGzip extends GZIPInputStream {
  private static final int BUFFER = 1 << 16;

  private final Tail tail;

  static InputStream open(InputStream in) throws IOException {
    return new WholeGzip(new Tail(in));
  }

  private WholeGzip(Tail tail) throws IOException {
    super(tail, BUFFER);
    this.tail = tail;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read = super.read(into, offset, length);
    // A whole file ends with the length of its last part.
    if (read < 0 && (tail.read() >= 0 || tail.last != (int) inf.getBytesWritten())) {
      throw new EOFException();
    }
    return read;
  }

  /** Remembers its last four bytes, and always says that there are more. */
  private static final class Tail extends FilterInputStream {
    private int last;

    Tail(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      for (int i = Math.max(0, read - Integer.BYTES); i < read; i++) {
        last = (last >>> 8) | (into[offset + i] << 24);
      }
      return read;
    }
  }
}
