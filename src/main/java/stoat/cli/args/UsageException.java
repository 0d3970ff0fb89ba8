package stoat.cli.args;

/** A command line that makes no sense. The message says what would. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
