package stoat.report.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stoat.analysis.check.Finding;
import stoat.analysis.check.ModelClass;
import stoat.analysis.check.TableCheck;
import stoat.analysis.diff.Relation;
import stoat.analysis.diff.Standing;
import stoat.analysis.diff.TableDiff;
import stoat.analysis.search.Example;
import stoat.base.InputException;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;
import stoat.table.Cell;

/** The text of {@code table check} and {@code table diff}: the answer first, then the evidence. */
public final class TableText {
  private static final int WIDTH = 100;

  private final Output out;

  public TableText(Output out) {
    this.out = out;
  }

  public void problems(String name, List<InputException> problems) {
    out.print(Style.BOLD, name + ": " + Words.count(problems.size(), "error")).line();
    for (InputException problem : problems) {
      out.line().print(Style.RED, "error: ").line(problem.report());
    }
  }

  public void check(TableCheck check) {
    String counts =
        Words.count(check.errors().size(), "error")
            + ", "
            + Words.count(check.warnings().size(), "warning");
    out.print(Style.BOLD, check.table().name() + ": " + counts).line();
    check.errors().forEach(finding -> finding(Style.RED, "error: ", finding));
    check.warnings().forEach(finding -> finding(Style.YELLOW, "warning: ", finding));
    standings(check);
    heading("Classic tests");
    for (boolean allowed : List.of(true, false)) {
      List<String> names = new ArrayList<>(check.classics().keySet());
      names.removeIf(name -> !Objects.equals(check.classics().get(name), allowed));
      paragraph(allowed ? "  allows   " : "  forbids  ", listed(names));
    }
    heading("Classes: " + listed(check.classes()));
    for (ModelClass.Consequence said : ModelClass.consequences(check.classes())) {
      paragraph("  Theorem " + said.theorem() + ": ", said.message());
    }
    reads(check.classes());
  }

  private void reads(List<ModelClass> classes) {
    if (classes.contains(ModelClass.MRR_I) || classes.contains(ModelClass.MRR_C)) {
      paragraph("  ", "Theorems 4 and 5, which spare plain Loads, do not apply in Mrr.");
    } else if (classes.contains(ModelClass.MRR_D)) {
      paragraph(
          "  ",
          "Theorems 4 and 5, which spare plain Loads, do not apply in Mrr; only dependent Loads stand in the way.");
    } else if (classes.contains(ModelClass.MWR)) {
      paragraph("  ", "Theorem 5, which makes plain Stores cheap, does not apply in Mwr.");
    }
  }

  private void finding(Style style, String label, Finding finding) {
    out.line().print(style, label);
    wrap(label.length(), finding.message());
    if (finding.witness() != null) {
      program(finding.witness());
    }
  }

  private void standings(TableCheck check) {
    heading("Among the built-in tables, on programs of up to " + check.bound());
    Set<String> unexamined = new LinkedHashSet<>();
    for (Relation relation : Relation.values()) {
      List<String> names = new ArrayList<>();
      for (Standing standing : check.standings()) {
        if (standing.relation() == relation) {
          String untagged =
              standing.untagged() == relation ? "" : " (" + standing.untagged() + " without tags)";
          names.add(standing.other() + untagged);
          if (!standing.unexamined().isEmpty()) {
            unexamined.add(standing.other());
          }
        }
      }
      if (!names.isEmpty()) {
        paragraph(
            "  " + relation.phrase() + " ".repeat(19 - relation.phrase().length()), listed(names));
      }
    }
    if (!unexamined.isEmpty()) {
      paragraph(
          "  ",
          "In .litmus tests it may differ further from "
              + listed(unexamined)
              + "; table diff names the cells.");
    }
  }

  public void diff(TableDiff diff) {
    String first = diff.first().name();
    String second = diff.second().name();
    Standing standing = diff.standing();
    String answer = first + " is " + standing.relation().phrase() + " " + second;
    out.print(Style.BOLD, answer).line(", on programs of up to " + diff.bound() + ".");
    if (standing.untagged() != standing.relation()) {
      out.line("Without tags it is " + standing.untagged().phrase() + " " + second + ".");
    }
    if (!standing.unexamined().isEmpty()) {
      paragraph(
          "Not examined: ",
          "what " + listed(standing.unexamined()) + " order in .litmus tests alone.");
    }
    changes(diff);
    only(first, diff.onlyFirst());
    only(second, diff.onlySecond());
  }

  private void changes(TableDiff diff) {
    if (diff.changes().isEmpty()) {
      out.line("No cell differs.");
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("cell", diff.first().name(), diff.second().name(), "effect"));
    for (TableDiff.Change change : diff.changes()) {
      StringJoiner effect = new StringJoiner("; ");
      effect.setEmptyValue(
          change.unexamined() ? "in .litmus tests only, if any" : "does not tell them apart");
      if (change.onlyFirst() != null) {
        effect.add(diff.first().name() + " allows more");
      }
      if (change.onlySecond() != null) {
        effect.add(diff.second().name() + " allows more");
      }
      rows.add(
          List.of(
              change.first().place(),
              words(change.first()),
              words(change.second()),
              effect.toString()));
    }
    int[] widths = new int[3];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], out.width(row.get(i)))));
    out.line();
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        out.print("  " + row.get(i)).pad(row.get(i), widths[i]);
      }
      out.line("  " + row.get(widths.length));
    }
  }

  private void only(String table, @Nullable Example example) {
    if (example != null) {
      heading(
          "Only "
              + table
              + " allows this ("
              + example.accesses()
              + " accesses, "
              + Words.count(example.threads(), "thread")
              + "):");
      program(example);
    }
  }

  private void program(Example example) {
    out.line();
    example.text().lines().filter(line -> !line.isEmpty()).forEach(line -> out.line("    " + line));
  }

  private void heading(String text) {
    out.line().print(Style.BOLD, text).line();
  }

  private void paragraph(String label, String text) {
    out.print(label);
    wrap(label.length(), text);
  }

  /** Goes on with a line that is {@code indent} long, and hangs further lines under its end. */
  private void wrap(int indent, String text) {
    int column = indent;
    // The name of a cell stays on one line.
    for (String word : text.split("(?<!/) (?!/)", -1)) {
      if (column > indent && column + 1 + word.length() > WIDTH) {
        out.line().print(" ".repeat(indent));
        column = indent;
      }
      String next = column == indent ? word : " " + word;
      out.print(next);
      column += next.length();
    }
    out.line();
  }

  private static String words(Cell cell) {
    return cell.words().isEmpty() ? "-" : cell.text();
  }

  private static String listed(Collection<?> items) {
    return items.isEmpty()
        ? "none"
        : items.stream().map(Object::toString).collect(Collectors.joining(", "));
  }
}
