package stoat.trace.read;

/** The sizes past which a trace is refused. The manual states them. */
public final class TraceLimits {
  /** Lines of one trace, without comments and empty lines. */
  public static final int LINES = 100_000_000;

  /** Lines of one file or pipe. */
  public static final int FILE_LINES = 2_000_000_000;

  public static final int THREADS = 65_536;
  public static final int ADDRESSES = 16_000_000;
  public static final int LINE_BYTES = 65_536;

  /** Combinations of an operation and its tags, in one file. */
  public static final int FORMS = 1024;

  /** The limit that comes first on most machines. */
  public static final String OUT_OF_MEMORY =
      "out of memory; a trace takes about 250 bytes a line, and STOAT_JAVA_OPTS=-Xmx16g gives Java more";

  private TraceLimits() {}
}
