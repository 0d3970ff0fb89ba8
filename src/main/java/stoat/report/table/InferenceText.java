package stoat.report.table;

import java.util.ArrayList;
import java.util.List;
import stoat.audit.Bound;
import stoat.audit.CellWord;
import stoat.audit.Inference;
import stoat.audit.Inference.Evidence;
import stoat.audit.Inference.Reordering;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** The text of {@code table infer}. */
public final class InferenceText {
  /** More states than this are counted, and listed only in JSON. */
  private static final int MOST_STATES = 20;

  private final Output out;
  private final Prose prose;

  public InferenceText(Output out) {
    this.out = out;
    prose = new Prose(out);
  }

  public void print(Inference inference) {
    List<Reordering> cells = inference.cells();
    String answer =
        count(cells, Evidence.SEEN)
            + " seen, "
            + count(cells, Evidence.NEVER_SEEN)
            + " never seen and "
            + count(cells, Evidence.UNTESTED)
            + " untested";
    out.print(
        Style.BOLD, "Of the reorderings that " + inference.reference() + " allows: " + answer);
    out.line(", in " + Words.count(inference.count().tests(), "test") + ".");
    if (inference.absent() > 0) {
      out.line("Not in the logs: " + Words.count(inference.absent(), "more test") + ".");
    }
    AuditText.limits(out, inference.count());
    reorderings(cells);
    String scope = Prose.scope(inference.architecture(), Bound.MACHINE);
    prose.heading("A table for this machine, with the words that matter on " + scope + ":");
    prose.listing(inference.table());
    unexplained(inference, false, "States that " + inference.reference() + " forbids");
    unexplained(inference, true, "States that were not reached within the loop bound");
  }

  private void reorderings(List<Reordering> cells) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("cell", "reordering", "evidence")));
    for (Evidence evidence : Evidence.values()) {
      for (Reordering cell : cells) {
        if (cell.evidence() == evidence && !isSpecialCase(cell, cells)) {
          rows.add(List.of(cell.word().place(), cell.meaning(), evidence(cell)));
        }
      }
    }
    if (rows.size() > 1) {
      out.line();
      prose.columns(rows);
      out.line();
    }
    int hidden = cells.size() + 1 - rows.size();
    if (hidden > 0) {
      String more = Words.count(hidden, "narrower case");
      out.line(
          "Listed only by --format json: " + more + " of these, with the same evidence or less.");
    }
    out.line("\"Never seen\" is evidence and no proof: another test or a longer run may show it.");
  }

  /** Whether the plain cell of the same kinds says all that there is to say. */
  private static boolean isSpecialCase(Reordering cell, List<Reordering> cells) {
    CellWord word = cell.word();
    if (!word.place().contains(".")) {
      return false;
    }
    CellWord plain = new CellWord(kind(word.row()), kind(word.column()), word.word());
    for (Reordering broad : cells) {
      if (broad.word().equals(plain)) {
        return broad.ruledOut()
            || cell.evidence() == Evidence.UNTESTED
            || broad.evidence() == cell.evidence();
      }
    }
    return false;
  }

  private static String kind(String heading) {
    return heading.split("\\.", -1)[0];
  }

  private static String evidence(Reordering cell) {
    String tests = Words.count(cell.tests(), "test");
    String open = cell.ruledOut() ? "" : "; a logged state needs it or another";
    return switch (cell.evidence()) {
      case SEEN ->
          cell.times() == 0
              ? "seen in " + cell.seenIn()
              : "seen " + Words.count(cell.times(), "time") + ", most often in " + cell.seenIn();
      case NEVER_SEEN ->
          "never seen in "
              + (cell.runs() == 0 ? "" : Words.count(cell.runs(), "run") + " of ")
              + tests
              + open;
      case UNTESTED -> "untested" + open;
    };
  }

  private void unexplained(Inference inference, boolean bounded, String heading) {
    List<List<String>> rows = new ArrayList<>();
    for (Inference.Unexplained state : inference.unexplained()) {
      if (state.bounded() == bounded) {
        String times = state.times() == 0 ? "" : Words.count(state.times(), "time") + ", ";
        String origin = times + state.log() + ":" + state.line();
        rows.add(List.of(state.file(), Words.state(state.state()), origin));
      }
    }
    if (!rows.isEmpty()) {
      prose.heading(heading + ", and that do not weaken the table:");
      prose.columns(rows.subList(0, Math.min(rows.size(), MOST_STATES)));
      if (rows.size() > MOST_STATES) {
        out.line("  and " + Words.number(rows.size() - MOST_STATES) + " more, in --format json");
      }
      out.line(
          bounded
              ? "A larger --unroll may reach them."
              : "Each is a fault of the machine, or comes from another program of the same name.");
    }
  }

  private static String count(List<Reordering> cells, Evidence evidence) {
    return Words.number(cells.stream().filter(cell -> cell.evidence() == evidence).count());
  }
}
