package stoat.litmus.write;

/** An architecture has no such instruction, or no more registers. The message names what. */
public final class LackingException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public LackingException(String message) {
    super(message, null, false, false);
  }
}
