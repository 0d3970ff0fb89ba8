package stoat.trace.read;

/** What is wrong with a trace, and where. The column is 0 if the line as a whole is to blame. */
public final class Damage extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;
  private final int column;
  private final String problem;

  Damage(int line, int column, String problem) {
    super(problem, null, false, false);
    this.line = line;
    this.column = column;
    this.problem = problem;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  public String problem() {
    return problem;
  }
}
