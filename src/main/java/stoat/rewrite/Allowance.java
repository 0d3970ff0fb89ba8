package stoat.rewrite;

import stoat.base.InputException;
import stoat.program.Limits;
import stoat.program.Origin;
import stoat.program.Source;

/**
 * What the expansion of one file may still make. Calls, counted loops and replicated threads
 * multiply, so a short file could otherwise take any amount of time and memory.
 */
public final class Allowance {
  private final Source source;
  private long instructions;
  private long terms;
  private long work;

  public Allowance(Source source) {
    this.source = source;
  }

  void instructions(Origin origin, long more) {
    instructions += more;
    if (instructions > Limits.UNROLLED) {
      throw past(origin, Limits.UNROLLED, "instructions");
    }
  }

  /** Counts operands, operators and calls. */
  void terms(Origin origin, int more) {
    terms += more;
    if (terms > Limits.TERMS) {
      throw past(origin, Limits.TERMS, "operands, operators and calls");
    }
  }

  /** Counts the steps that it takes to learn how often the loop at {@code origin} runs. */
  void work(Origin origin, int more) {
    work += more;
    if (work > 50L * Limits.UNROLLED) {
      throw past(origin, Limits.UNROLLED, "instructions");
    }
  }

  InputException past(Origin origin, int limit, String what) {
    return error(origin, "past the limit of " + limit + " " + what);
  }

  InputException error(Origin origin, String problem) {
    return source.error(origin.position(), problem + origin.calledFrom());
  }
}
