package stoat.report.table;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stoat.analysis.check.Finding;
import stoat.analysis.check.ModelClass;
import stoat.analysis.check.TableCheck;
import stoat.analysis.diff.Relation;
import stoat.analysis.diff.Standing;
import stoat.analysis.diff.TableDiff;
import stoat.audit.Example;
import stoat.base.InputException;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;
import stoat.table.Cell;

/** The text of {@code table check} and {@code table diff}: the answer first, then the evidence. */
public final class TableText {
  private final Output out;
  private final Prose prose;

  public TableText(Output out) {
    this.out = out;
    prose = new Prose(out);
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
    prose.heading("Classic tests");
    for (boolean allowed : List.of(true, false)) {
      List<String> names = new ArrayList<>(check.classics().keySet());
      names.removeIf(name -> !Objects.equals(check.classics().get(name), allowed));
      prose.paragraph(allowed ? "  allows   " : "  forbids  ", Prose.listed(names));
    }
    prose.heading("Classes: " + Prose.listed(check.classes()));
    for (ModelClass.Consequence said : ModelClass.consequences(check.classes())) {
      prose.paragraph("  Theorem " + said.theorem() + ": ", said.message());
    }
    reads(check.classes());
  }

  private void reads(List<ModelClass> classes) {
    if (classes.contains(ModelClass.MRR_I) || classes.contains(ModelClass.MRR_C)) {
      prose.paragraph("  ", "Theorems 4 and 5, which spare plain Loads, do not apply in Mrr.");
    } else if (classes.contains(ModelClass.MRR_D)) {
      prose.paragraph(
          "  ",
          "Theorems 4 and 5, which spare plain Loads, do not apply in Mrr; only dependent Loads stand in the way.");
    } else if (classes.contains(ModelClass.MWR)) {
      prose.paragraph("  ", "Theorem 5, which makes plain Stores cheap, does not apply in Mwr.");
    }
  }

  private void finding(Style style, String label, Finding finding) {
    out.line().print(style, label);
    prose.wrap(label.length(), finding.message());
    if (finding.witness() != null) {
      prose.listing(finding.witness().text());
    }
  }

  private void standings(TableCheck check) {
    prose.heading("Among the built-in tables, on programs of up to " + check.bound());
    Set<String> unexamined = new LinkedHashSet<>();
    for (Relation relation : Relation.values()) {
      List<String> names = new ArrayList<>();
      for (Standing standing : check.standings()) {
        if (standing.relation() == relation) {
          String untagged =
              standing.untagged() == relation ? "" : " (" + standing.untagged() + " without tags)";
          names.add(
              standing.other() + (isUndecided(standing) ? " (as far as examined)" : untagged));
          if (!standing.unexamined().isEmpty()) {
            unexamined.add(standing.other());
          }
        }
      }
      if (!names.isEmpty()) {
        prose.paragraph(
            "  " + relation.phrase() + " ".repeat(19 - relation.phrase().length()),
            Prose.listed(names));
      }
    }
    out.line("  Accesses of mixed sizes are not covered.");
    if (!unexamined.isEmpty()) {
      prose.paragraph(
          "  ",
          "In .litmus tests it may differ further from "
              + Prose.listed(unexamined)
              + "; table diff --arch examines those.");
    }
  }

  public void diff(TableDiff diff) {
    String first = diff.first().name();
    String second = diff.second().name();
    Standing standing = diff.standing();
    String architecture = diff.architecture();
    String scope =
        architecture == null
            ? "programs of up to " + diff.bound()
            : Prose.scope(architecture, diff.bound());
    if (isUndecided(standing)) {
      String answer = first + " may differ from " + second + " in cells that were not examined";
      out.print(Style.BOLD, answer).line(".");
      out.line("The other cells make no difference on " + scope + ".");
    } else {
      String answer = first + " is " + standing.relation().phrase() + " " + second;
      out.print(Style.BOLD, answer).line(", on " + scope + ".");
    }
    if (standing.untagged() != standing.relation()) {
      String without =
          architecture == null ? "Without tags" : "With plain accesses and full fences";
      out.line(without + " it is " + standing.untagged().phrase() + " " + second + ".");
    }
    if (!standing.unexamined().isEmpty()) {
      prose.paragraph(
          "Not examined: ",
          "what "
              + Prose.listed(standing.unexamined())
              + " order in .litmus tests alone. For those, add --arch.");
    }
    if (diff.first().describesAttempts() != diff.second().describesAttempts()) {
      prose.paragraph(
          "Not examined: ",
          "attempts at hardware transactions. Only "
              + (diff.first().describesAttempts() ? first : second)
              + " has a heading Trans.htm or Commit.htm; under the other, each that commits is a"
              + " full fence.");
    }
    changes(diff);
    only(first, diff.onlyFirst());
    only(second, diff.onlySecond());
  }

  private static boolean isUndecided(Standing standing) {
    return standing.relation() == Relation.SAME && !standing.unexamined().isEmpty();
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
    out.line();
    prose.columns(rows);
  }

  private void only(String table, @Nullable Example example) {
    if (example != null) {
      prose.heading("Only " + table + " allows this (" + Prose.size(example) + "):");
      prose.listing(example.text());
    }
  }

  private static String words(Cell cell) {
    return cell.words().isEmpty() ? "-" : cell.text();
  }
}
