package stoat.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.execution.Observation;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.program.Condition;
import stoat.program.Instruction;
import stoat.program.Program;
import stoat.program.ThreadCode;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/**
 * The result of one test under one model, and what may honestly be said about it.
 *
 * @param sample null unless {@link Options#first} was set; then the result of a short wider search,
 *     which tells what the pruned one cannot: whether other executions exist at all
 * @param interrupted whether a search that was cut short was ended by the user
 */
public record Answer(
    Program program, Model model, Result result, @Nullable Result sample, boolean interrupted) {

  /** Whether the search was for one execution that settles the claim, so that counts say little. */
  public boolean first() {
    return sample != null;
  }

  /** Whether a limit on time or memory, or the user, ended the search. */
  public boolean cutShort() {
    return result.status() == Status.TIMEOUT || result.status() == Status.LIMIT;
  }

  /** What the graphs found show; null if a search for a first execution left that open. */
  public @Nullable Observation observation() {
    if (sample == null) {
      return result.observation();
    }
    boolean holds = result.positive() + sample.positive() > 0;
    boolean fails = result.negative() + sample.negative() > 0;
    if (holds && fails) {
      return Observation.SOMETIMES;
    }
    if (result.graphs() > 0 && !sample.settled()) {
      return null;
    }
    return holds ? Observation.ALWAYS : Observation.NEVER;
  }

  /** The verdict in words. It is "never" or "always" only if nothing was left unexplored. */
  public String verdict() {
    Observation observation = observation();
    if (observation == null) {
      return result.positive() > 0 ? "at least sometimes" : "not always";
    }
    if (noExecution()) {
      return "no execution";
    }
    if (observation == Observation.SOMETIMES || !partial()) {
      return observation.toString();
    }
    return observation == Observation.NEVER ? "not seen so far" : "holds so far";
  }

  /** What a reader must know before relying on the verdict, a sentence each. */
  public List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    switch (result.status()) {
      case TIMEOUT ->
          caveats.add(
              (interrupted ? "Interrupted" : "Time ran out")
                  + ": the other executions were not explored.");
      case LIMIT ->
          caveats.add(
              "The final states do not fit in memory, and the other executions were not"
                  + " explored; with --summary, run and compare keep none.");
      case COMPLETE, BOUNDED, STOPPED -> {}
    }
    caveats.addAll(StopText.open(result.stops(), result.unroll()));
    if (first() && noExecution() && !(program.question().filter() instanceof Condition.Truth)) {
      caveats.add("No execution passes the filter, so the condition was not tested.");
    } else if (!first() && result.graphs() == 0 && result.filtered() > 0) {
      caveats.add(
          "The filter removes every execution ("
              + Words.number(result.filtered())
              + " found), so the condition was not tested.");
    } else if (noExecution()) {
      caveats.add(whyNone() + ", so the condition was not tested.");
    }
    if (first()) {
      caveats.add(
          "The rest was not looked at: without --first, a fault in any execution is reported.");
    }
    if (result.unserializable() > 0) {
      caveats.add(
          Words.count(result.unserializable(), "graph")
              + (result.unserializable() == 1 ? " has" : " have")
              + " no serialization; the semantics strict allows no such graph.");
    }
    return caveats;
  }

  public void printCaveats(Output out, String indent) {
    for (String caveat : caveats()) {
      out.print(indent).note(Style.YELLOW, caveat);
    }
  }

  /** The colour of the verdict. */
  Style style() {
    Claim claim = Claim.of(this);
    if (hasMishap()) {
      return Style.RED;
    } else if (claim != null) {
      return claim.style;
    }
    if (partial() || noExecution()) {
      return Style.YELLOW;
    }
    return observation() == Observation.NEVER ? Style.GREEN : Style.CYAN;
  }

  /** Whether an assertion fails, or the program hangs. */
  public boolean hasMishap() {
    return result.hangs() || !result.failed().isEmpty();
  }

  /** The verdict for a cell of a table: {@code always, hangs}. */
  public String verdictWithMishaps() {
    return verdict() + mishaps();
  }

  /** What follows the verdict in a cell; empty if no assertion fails and nothing hangs. */
  public String mishaps() {
    StringBuilder text = new StringBuilder();
    for (int line : result.failed()) {
      text.append(text.length() == 0 ? ", fails line " : " and ").append(line);
    }
    return text.append(result.hangs() ? ", hangs" : "").toString();
  }

  /** Whether a limit or the loop bound may have hidden a state. */
  public boolean partial() {
    return cutShort() || (result.status() != Status.STOPPED && !result.settled());
  }

  boolean noExecution() {
    Result counted = sample == null ? result : sample;
    return counted.settled() && counted.graphs() == 0;
  }

  /** Whether the program has an instruction of that kind. */
  boolean has(Class<? extends Instruction> kind) {
    for (ThreadCode thread : program.threads()) {
      for (Instruction instruction : thread.instructions()) {
        if (kind.isInstance(instruction)) {
          return true;
        }
      }
    }
    return false;
  }

  private String whyNone() {
    if (hasMishap() || result.status() == Status.BOUNDED) {
      return "No execution runs to its end";
    }
    return has(Instruction.Assume.class)
        ? "An assume removes every execution"
        : "The model allows no execution";
  }
}
