package stoat.report.verify;

import java.util.List;
import java.util.Map;
import stoat.base.Value;
import stoat.execution.Explanation;
import stoat.execution.Status;
import stoat.execution.Violation;
import stoat.report.Story;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;
import stoat.verification.Act;
import stoat.verification.ClientSearch;
import stoat.verification.Counterexample;
import stoat.verification.Stall;
import stoat.verification.Verification;
import stoat.verification.Verification.Verdict;

/** The text of {@code stoat verify} for one runtime and one client. */
public final class VerifyText {
  private static final int MOST_STATES = 12;

  private final Output out;
  private final Verification result;

  public VerifyText(Output out, Verification result) {
    this.out = out;
    this.result = result;
  }

  /** {@code tl2 breaks its promise sfs on sc}. */
  public static String claim(Verification result) {
    String verb =
        switch (result.verdict()) {
          case HOLDS -> " keeps its promise ";
          case VIOLATED -> " breaks its promise ";
          case UNKNOWN -> " was not seen to break its promise ";
        };
    return result.runtime() + verb + result.promise() + " on " + result.table();
  }

  /** The verdict in a few words, with whatever else went wrong. */
  static String verdict(Verification result) {
    boolean open = result.verdict() == Verdict.HOLDS && !result.settled();
    return result.verdict()
        + (open ? " within the bound" : "")
        + (result.failsAssertion() ? ", an assertion fails" : "")
        + (result.hangs() ? ", hangs" : "");
  }

  static Style style(Verification result) {
    if (result.verdict() == Verdict.VIOLATED || result.failsAssertion() || result.hangs()) {
      return Style.RED;
    }
    return result.settled() && result.warnings().isEmpty() ? Style.GREEN : Style.YELLOW;
  }

  /** With {@code limits}, a verdict of "holds" is followed by what it does not say. */
  public void print(String client, boolean limits) {
    out.print(client + ": ").print(style(result), verdict(result));
    out.line(
        ": "
            + claim(result)
            + ": "
            + Words.count(result.graphs(), "graph")
            + ", "
            + Words.count(result.states().size(), "final state"));
    violating();
    result.stalls().forEach(this::stall);
    if (result.status() == Status.TIMEOUT || result.status() == Status.LIMIT) {
      out.line("  The search was cut short: not everything was explored.");
    }
    for (String warning : result.warnings()) {
      out.print("  ").print(Style.YELLOW, "Warning:").line(" " + warning + ".");
    }
    Counterexample example = result.counterexample();
    if (example != null) {
      out.line().print(Style.BOLD, "Witness:").line(" " + Words.state(example.state()));
      StoryText.print(out, example.threads(), example.acts());
      forbidden(example.forbidden());
    } else if (result.verdict() == Verdict.VIOLATED) {
      out.line("  There was no time left to find a witness.");
    } else if (limits && result.verdict() == Verdict.HOLDS) {
      limits(out, "this client");
    }
  }

  /** What "holds" speaks of. */
  public static void limits(Output out, String clients) {
    out.print(
            Style.FAINT,
            "  \"Holds\" speaks of the final states of "
                + clients
                + ", on this table, with 'for' in the order of names.")
        .line()
        .print(
            Style.FAINT,
            "  It says nothing of real-time order. A run that fails an assume is dropped, and one"
                + " that hangs has no state.")
        .line();
  }

  /** The outcome of trying all small clients. */
  public static void search(Output out, ClientSearch search, String claim, String bounds) {
    Verification found = search.verification();
    String tried = Words.count(search.tried(), "client");
    if (found != null && (found.verdict() == Verdict.VIOLATED || found.failsAssertion())) {
      out.line(
          "After "
              + tried
              + ", this one of size "
              + (search.cleared() + 1)
              + " fails. None that is smaller does.");
    } else if (search.status() == Status.TIMEOUT) {
      out.print(Style.YELLOW, "unknown").line(": the search was cut short after " + tried + ".");
      out.line("  " + claim + " for every client up to size " + search.cleared() + ".");
    } else {
      boolean bounded = search.status() == Status.BOUNDED;
      out.print(bounded ? Style.YELLOW : Style.GREEN, bounded ? "holds within the bound" : "holds");
      out.line(": " + claim + " for all " + tried + " " + bounds + ".");
      limits(out, "these clients");
      out.print(found == null ? "" : "\nThis is a smallest one that hangs.\n");
    }
    if (found != null && search.client() != null) {
      out.line().line(search.client());
      new VerifyText(out, found).print("smallest", false);
    }
  }

  private void violating() {
    List<Map<String, Value>> states = result.violating();
    if (!states.isEmpty()) {
      out.line("  The promise does not allow:");
      states.stream().limit(MOST_STATES).forEach(state -> out.line("    " + Words.state(state)));
    }
    if (states.size() > MOST_STATES) {
      out.line(
          "    and "
              + Words.number(states.size() - MOST_STATES)
              + " more, which --format json lists");
    }
  }

  private void stall(Stall stall) {
    String what =
        switch (stall.cause()) {
          case ASSERTION -> " fails an assertion";
          case HANG -> " waits for ever";
          default -> " reaches the bound of " + result.unroll() + ", which --unroll raises,";
        };
    out.line(
        "  Thread "
            + stall.thread()
            + what
            + " at "
            + stall.file()
            + ":"
            + stall.line()
            + ": "
            + stall.text());
    if (!stall.detail().isEmpty()) {
      out.line("    " + stall.detail());
    }
    if (!stall.acts().isEmpty()) {
      out.line("  A shortest run that leads there:");
      StoryText.print(
          out, stall.acts().stream().map(Act::thread).distinct().sorted().toList(), stall.acts());
    }
  }

  private void forbidden(Explanation why) {
    out.line().print(Style.BOLD, "Why " + result.promise() + " forbids this state:").line();
    List<Violation> ways = why.violations();
    if (ways.isEmpty()) {
      out.line(
          why.status() == Status.TIMEOUT
              ? "  There was no time left to find out."
              : "  The client has no execution with these values, whichever Stores its Loads read.");
      return;
    }
    Violation first = ways.get(0);
    Story.legend(
        out,
        "  ",
        first.execution(),
        first.execution().nodes().stream().filter(node -> node.kind().inLoadStoreGraph()).toList());
    out.line();
    Story.refutation(out, "  ", first.refutation());
    if (ways.size() > 1) {
      out.line("  The client's other executions with these values are forbidden too.");
    }
  }
}
