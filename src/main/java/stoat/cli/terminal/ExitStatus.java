package stoat.cli.terminal;

import stoat.execution.Status;

/** How a run ends. Of several that apply, the one declared last wins. */
public enum ExitStatus {
  OK(0),
  /** A time or size limit cut a test short. */
  CUT_SHORT(3),
  /** A check failed. */
  FAILED(1),
  /** Bad usage, or a file that could not be read or is not supported. */
  BAD_INPUT(2),
  /** What a shell reports for SIGPIPE. */
  PIPE_CLOSED(141),
  /** What a shell reports for SIGINT. */
  INTERRUPTED(130);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  /** What a search that got this far means for the run. */
  public static ExitStatus of(Status status) {
    return status == Status.TIMEOUT || status == Status.LIMIT ? CUT_SHORT : OK;
  }

  public int code() {
    return code;
  }

  public ExitStatus and(ExitStatus other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
