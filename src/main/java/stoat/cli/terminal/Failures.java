package stoat.cli.terminal;

import org.jspecify.annotations.Nullable;

/** Words for what should not happen. A user never sees a stack trace unless asking for one. */
public final class Failures {
  private Failures() {}

  static String describe(Throwable failure, String thrift) {
    if (Boolean.getBoolean("stoat.trace")) {
      failure.printStackTrace();
    }
    if (exhaustion(failure) instanceof OutOfMemoryError) {
      return "out of memory with a heap of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB; "
          + thrift
          + "STOAT_JAVA_OPTS=-Xmx8g gives Java more";
    }
    if (exhaustion(failure) != null) {
      return "too large: the stack ran out";
    }
    return "internal error ("
        + failure
        + "); this is a fault of stoat, and STOAT_JAVA_OPTS=-Dstoat.trace=true shows where";
  }

  public static ExitStatus status(Throwable failure) {
    return exhaustion(failure) != null ? ExitStatus.CUT_SHORT : ExitStatus.BAD_INPUT;
  }

  /** A failure on another thread arrives wrapped. */
  private static @Nullable Throwable exhaustion(Throwable failure) {
    Throwable cause = failure;
    while (cause != null
        && !(cause instanceof OutOfMemoryError || cause instanceof StackOverflowError)) {
      cause = cause.getCause();
    }
    return cause;
  }
}
