package stoat.report.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stoat.audit.Bound;
import stoat.audit.CellWord;
import stoat.audit.Conformance;
import stoat.audit.Coverage;
import stoat.audit.DirectedSuite;
import stoat.audit.Example;
import stoat.audit.TestCount;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;
import stoat.table.Word;

/** The text of {@code table conforms}, {@code suite} and {@code coverage}: the answer first. */
public final class AuditText {
  private final Output out;
  private final Prose prose;

  public AuditText(Output out) {
    this.out = out;
    prose = new Prose(out);
  }

  public void conformance(Conformance answer) {
    String scope = Prose.scope(answer.architecture(), answer.bound());
    String verb = answer.conforms() ? " conforms to " : " violates ";
    out.print(Style.BOLD, answer.table() + verb + answer.reference()).line(", on " + scope + ".");
    if (!answer.conforms()) {
      breaches(answer);
      return;
    }
    out.line("Mixed sizes are covered only by directed tests of hazard and piecewise.");
    if (answer.slack().isEmpty()) {
      out.line("No word can go: without any one of them it would not conform.");
    } else {
      prose.heading("It still conforms without any one of these words:");
      byCell(answer.slack());
      out.line("Each was tried alone: of two that say the same, only one can go.");
    }
  }

  private void breaches(Conformance answer) {
    Conformance.Breach first = answer.breaches().get(0);
    if (first.lacking().isEmpty()) {
      out.line("No word of " + answer.reference() + " makes up for it: look at what it forwards.");
    } else {
      prose.heading("It lacks");
      first.lacking().forEach(this::lack);
    }
    prose.heading("So it allows this (" + Prose.size(first.witness()) + "):");
    prose.listing(first.witness().text());
    if (answer.breaches().size() > 1) {
      prose.heading("With that mended, it still lacks");
      answer.breaches().stream().skip(1).forEach(more -> more.lacking().forEach(this::lack));
    }
  }

  private void lack(Conformance.Lack lack) {
    out.print("  ").print(Style.RED, lack.word().toString()).line();
    lack.comments().forEach(comment -> out.line("      # " + comment));
  }

  public void suite(DirectedSuite suite) {
    String tests = Words.count(suite.tests().size(), "test");
    out.print(
        Style.BOLD,
        suite.table() + ": " + tests + " for " + Words.count(suite.words().size(), "word"));
    out.line(", from " + Prose.scope(suite.architecture(), suite.bound()) + ".");
    List<List<String>> rows = new ArrayList<>(List.of(List.of("cell", "word", "test")));
    List<CellWord> implied = new ArrayList<>();
    List<CellWord> foreign = new ArrayList<>();
    List<CellWord> loosening = new ArrayList<>();
    for (DirectedSuite.Target target : suite.words()) {
      Example test = target.test();
      if (test != null) {
        rows.add(List.of(target.word().place(), target.word().word(), test.name() + ".litmus"));
      } else if (loosens(target.word())) {
        loosening.add(target.word());
      } else {
        (target.applies() ? implied : foreign).add(target.word());
      }
    }
    if (rows.size() > 1) {
      out.line();
      prose.columns(rows);
    }
    section("Implied by the others, so that no test needs them:", implied);
    section("Words that only allow more, so that a core is free to drop them:", loosening);
    section("In cells for which " + suite.architecture() + " has no instruction:", foreign);
  }

  public void coverage(Coverage coverage) {
    List<Coverage.Catch> caught = new ArrayList<>(coverage.words());
    caught.removeIf(word -> word.caught() == 0);
    int tests = coverage.count().tests();
    String verb = tests == 1 ? " catches " : " catch ";
    String words = Words.count(coverage.words().size(), "word");
    out.print(Style.BOLD, Words.count(tests, "test") + verb + caught.size() + " of the " + words);
    out.line(" of " + coverage.table() + ".");
    limits(out, coverage.count());
    String architecture = coverage.architecture();
    section(
        architecture == null ? "Untested:" : "Untested, and table suite has a test for each:",
        untested(coverage, false));
    section(
        "Untested, and none of the "
            + Prose.scope(String.valueOf(architecture), Bound.MACHINE)
            + " catches them:",
        untested(coverage, true));
    if (!caught.isEmpty()) {
      prose.heading("Caught:");
      List<List<String>> rows = new ArrayList<>(List.of(List.of("cell", "word", "tests", "first")));
      for (Coverage.Catch word : caught) {
        String file = Objects.requireNonNull(word.file());
        rows.add(
            List.of(word.word().place(), word.word().word(), Words.number(word.caught()), file));
      }
      prose.columns(rows);
    }
  }

  private static boolean loosens(CellWord word) {
    return word.word().equals(Word.PIECEWISE.toString());
  }

  /** Says which tests count only in part, or not at all. */
  static void limits(Output out, TestCount count) {
    if (count.bounded() > 0) {
      out.line("Counted only up to the loop bound: " + Words.count(count.bounded(), "test") + ".");
    }
    if (count.cutShort() > 0) {
      out.line("Cut short, and not counted: " + Words.count(count.cutShort(), "more test") + ".");
    }
  }

  private static List<CellWord> untested(Coverage coverage, boolean implied) {
    return coverage.words().stream()
        .filter(word -> word.caught() == 0 && word.implied() == implied)
        .map(Coverage.Catch::word)
        .toList();
  }

  private void section(String heading, List<CellWord> words) {
    if (!words.isEmpty()) {
      prose.heading(heading);
      byCell(words);
    }
  }

  private void byCell(List<CellWord> words) {
    Map<String, String> cells = new LinkedHashMap<>();
    words.forEach(word -> cells.merge(word.place(), word.word(), (old, more) -> old + " " + more));
    prose.columns(
        cells.entrySet().stream().map(it -> List.of(it.getKey(), it.getValue())).toList());
  }
}
