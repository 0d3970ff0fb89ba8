package stoat.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.TraceCheck;
import stoat.base.Kind;
import stoat.engine.Enumerator;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Semantics;
import stoat.execution.trace.TraceCore;
import stoat.execution.trace.TraceOptions;
import stoat.execution.trace.TraceResult;
import stoat.execution.trace.TraceVerdict;
import stoat.input.Programs;
import stoat.program.Source;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;

/** Verdicts that each hang on one sentence of the manual, and traces that are hard on purpose. */
class TraceVerdictsTest {
  /** Loads of one address may swap, and so may a Store and any access to its address. */
  private static final Table LOOSE =
      table("extends weak\nStore / Store:\nLoad / Store:\nStore / Load: forward");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tso   | true  | 0: v0 := 1 / 0: v0 == 1 / 0: v1 == 0 / 1: v1 := 1 / 1: v1 == 1 / 1: v0 == 0
          ibm370| false | 0: v0 := 1 / 0: v0 == 1 / 0: v1 == 0 / 1: v1 := 1 / 1: v1 == 1 / 1: v0 == 0
          sc    | false | 0: v0 == 1 / 0: v0 := 1
          wmo   | false | 0: v0 := 1 / 0: sync / 0: v1 := 1 / 1: v1 == 1 @ 1:5 / 1: v0 == 0 @ 6:
          wmo   | true  | 0: v0 := 1 / 0: sync / 0: v1 := 1 / 1: v1 == 1 @ 1:5 / 1: v0 == 0 @ 5:
          alpha | false | 0: v0 == 1 @ 1:2 / 0: v1 := 1 @ 3: / 1: v1 == 1 @ 1:2 / 1: v0 := 1 @ 3:
          pso   | true  | 0: v0 := 1 / 0: {v1 == 0; v1 := 1} / 1: v1 == 1 / 1: sync / 1: v0 == 0
          rvwmo | false | 0: v0 == 0 / 0: v0 := 1 .atomic / 1: v0 := 2 / final v0 == 1
          rvwmo | true  | 0: v0 == 0 / 0: v0 := 1 / 0: v0 := 2 .atomic / 1: v0 := 3 / final v0 == 3
          rvwmo | false | 0: v0 == 1 / 0: begin / 0: v0 := 2 / 0: abort / 0: v0 == 0 / 1: v0 := 1
          weak  | true  | 0: v0 == 1 / 0: v0 == 0 / 1: v0 := 1
          weak  | false | 0: begin / 0: v0 := 1 / 0: v0 := 2 / 0: commit / 1: v0 == 1
          """)
  void theVerdictIs(String table, boolean allowed, String lines) {
    assertThat(Traces.isAllowed(lines.replace(" / ", "\n"), Tables.named(table)))
        .isEqualTo(allowed);
  }

  @Test
  void hazardOrdersALoadBeforeAnotherThreadsOverwrite() {
    Table table = table("extends weak\nLoad / Load: hazard");
    TraceCore core =
        Traces.only("0: v0 == 1\n0: v0 == 0\n1: v0 := 1", table, TraceOptions.DEFAULT).core();
    assertThat(core.refutation().cycle())
        .anyMatch(edge -> edge.reason().text().startsWith("1 ⊏ 3 by cell Load/Load (hazard"));
  }

  @Test
  void aTransactionsMembersMayRunInAnyOrderThatTheTableAllows() {
    String text = "0: begin\n0: v0 == 2\n0: v0 := 1\n0: v0 := 2\n0: commit\n1: v0 == 1";
    TraceResult result = Traces.only(text, LOOSE, TraceOptions.DEFAULT.withSerialization(true));
    assertThat(result.serialization()).containsExactly(1, 4, 2, 3, 5, 6);
  }

  @Test
  void aValueThatIsOnlyForwardedOutOfATransactionNeedNotBeItsLast() {
    Table table =
        table(
            "extends alpha\nTrans / Load:\nStore / Store:\nStore / Load:\nStore.release / Load: forward");
    String text = "0: begin\n0: v0 := 1\n0: v0 := 2 .release\n0: commit\n0: v0 == 2\n1: v0 == 1\n";
    assertThat(Traces.isAllowed(text, table)).isTrue();
    assertThat(Traces.only(text + "2: sync\n".repeat(2000), table, Traces.SUMMARY).error())
        .hasMessageContaining("such a trace may have at most 2000 lines");
  }

  @Test
  void aKnotThatTheRulesMissIsFoundAfterALongHarmlessStart() {
    Path file = Path.of("litmus/store-atomicity/rules-are-not-enough.stoat");
    Table sc = Tables.named("sc");
    Execution[] knot = new Execution[1];
    new Enumerator(
            Programs.read(Sources.read(file, "knot")),
            sc,
            Options.DEFAULT.withSemantics(Semantics.RULES))
        .run(execution -> execution.serializable() || (knot[0] = execution) == null);
    StringBuilder text = new StringBuilder(harmless(20_000));
    List<String> places = knot[0].nodes().stream().map(Node::location).distinct().toList();
    for (Node node : knot[0].nodes()) {
      if (node.thread() >= 0 && node.kind().isAccess()) {
        text.append(node.thread() + ": v" + (100 + places.indexOf(node.location())));
        text.append((node.kind() == Kind.LOAD ? " == " : " := ") + node.value() + "\n");
      }
    }
    TraceCore core = Traces.only(text.toString(), sc, TraceOptions.DEFAULT).core();
    assertThat(core.lines()).allMatch(line -> line.number() > 20_000);
    assertThat(core.refutation().cases()).hasSize(2);
  }

  @Test
  void aCoreAsLongAsItsChainOfAtomicsIsStillMinimal() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 20_000; i++) {
      text.append(i % 4 + ": {v0 == " + i + "; v0 := " + (i + 1) + "}\n" + i % 4 + ": v1 == 0\n");
    }
    text.append("5: {v0 == 15000; v0 := 99999}");
    TraceCore core = Traces.only(text.toString(), Tables.named("tso"), TraceOptions.DEFAULT).core();
    assertThat(core.minimal()).isTrue();
    assertThat(core.lines()).hasSize(15_002);
    assertThat(core.refutation()).isNull();
  }

  @Test
  void aTraceThatRunsOutOfTimeGetsNoVerdict() {
    TraceOptions options = TraceOptions.DEFAULT.withTimeout(Duration.ofNanos(1));
    assertThat(Traces.only(harmless(100), Tables.named("sc"), options).verdict())
        .isEqualTo(TraceVerdict.TIMEOUT);
  }

  @Test
  void theApiAnswersOncePerTrace() {
    TraceCheck check = TraceCheck.under("tso", TraceOptions.DEFAULT);
    assertThat(check.add("0: M[0] := 1 .relase\n")).isEmpty();
    assertThat(check.add("check").orElseThrow().verdict()).isEqualTo(TraceVerdict.ALLOWED);
    assertThat(check.add("nonsense").orElseThrow().error()).hasMessageStartingWith("trace:3:1:");
    assertThat(check.add("check")).isEmpty();
    assertThatThrownBy(() -> check.add("check\ncheck"))
        .isInstanceOf(IllegalArgumentException.class);
    check.add("0: M[0] := 1");
    check.add("0: M[0] == 0");
    TraceResult last = check.finish().orElseThrow();
    assertThat(last.trace()).isEqualTo(3);
    assertThat(last.core().lines()).extracting(TraceCore.Line::number).containsExactly(5, 6);
    assertThat(check.finish()).isEmpty();
    assertThat(check.warnings()).singleElement().asString().contains("Store.relase");
    assertThatThrownBy(() -> check.add("check")).isInstanceOf(IllegalStateException.class);
  }

  /** A run of a sequentially consistent machine, on addresses below 100. */
  private static String harmless(int lines) {
    Random random = new Random(1);
    int[] memory = new int[8];
    StringBuilder text = new StringBuilder();
    for (int i = 1; i <= lines; i++) {
      int address = random.nextInt(memory.length);
      boolean stores = random.nextBoolean();
      memory[address] = stores ? i : memory[address];
      text.append(random.nextInt(8) + ": v" + address + (stores ? " := " : " == "));
      text.append(memory[address]).append('\n');
    }
    return text.toString();
  }

  private static Table table(String text) {
    return Tables.read(new Source("custom", text));
  }
}
