package stoat.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import stoat.analysis.check.Finding;
import stoat.analysis.check.TableCheck;
import stoat.analysis.diff.TableDiff;
import stoat.audit.Bound;
import stoat.audit.Example;
import stoat.program.Program;
import stoat.program.Source;
import stoat.reference.Answer;
import stoat.reference.Reference;
import stoat.syntax.StoatReader;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.work.Progress;

/**
 * What the tests of the analyses share: small tables, and the brute-force reference as the judge.
 */
public final class Trial {
  private Trial() {}

  /** A built-in table with some lines such as {@code Store / Load: never}. */
  public static Table table(String base, String... lines) {
    return Tables.read(new Source("mine", "extends " + base + "\n" + String.join("\n", lines)));
  }

  public static TableDiff diff(Table first, Table second) {
    return TableDiff.of(first, second, Bound.DEFAULT, new Progress());
  }

  public static TableCheck check(Table table) {
    return TableCheck.of(table, Bound.DEFAULT, new Progress());
  }

  public static Program program(String text) {
    return StoatReader.read(new Source("witness", text));
  }

  public static boolean allows(Table table, Example example) {
    Answer answer = Reference.of(program(example.text())).run(table);
    assertThat(answer.faults()).as(example.text()).isFalse();
    return answer.positive() > 0;
  }

  /** Has the reference confirm every program of a diff. */
  public static void confirm(TableDiff diff) {
    confirm(diff.onlyFirst(), diff.first(), diff.second());
    confirm(diff.onlySecond(), diff.second(), diff.first());
    for (TableDiff.Change change : diff.changes()) {
      confirm(change.onlyFirst(), diff.first(), diff.second());
      confirm(change.onlySecond(), diff.second(), diff.first());
    }
  }

  /** A finding's program is allowed by its table, and is no behaviour of sc. */
  public static void confirm(Table table, List<Finding> findings) {
    findings.forEach(finding -> confirm(finding.witness(), table, Tables.named("sc")));
  }

  private static void confirm(Example example, Table allowing, Table forbidding) {
    if (example != null) {
      assertThat(allows(allowing, example)).as(example.text()).isTrue();
      assertThat(allows(forbidding, example)).as(example.text()).isFalse();
      assertThat(example.text().split("load|store(?!-)")).hasSizeGreaterThan(example.accesses());
    }
  }
}
