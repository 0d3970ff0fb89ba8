package stoat.audit;

/** A search that ended before its bound, and so has no answer. The message says why. */
public final class CutShortException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CutShortException(String message) {
    super(message);
  }
}
