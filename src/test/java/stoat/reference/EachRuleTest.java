package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.engine.Enumerator;
import stoat.execution.Edge;
import stoat.execution.Observation;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.program.Program;
import stoat.table.Tables;

/**
 * For each rule, an outcome that the engine forbids and that the other rules together would allow.
 * These run without certification, which would otherwise cover for a missing rule.
 */
class EachRuleTest {
  /** Only rule e puts each transaction's first Store before the Load that follows its second. */
  private static final Sample NEEDS_RULE_E =
      new Sample(
          """
          thread A { store y, 2; fence; atomic { store x, 1; store f, 1 } }
          thread B { store x, 2; fence; atomic { store y, 1; store g, 1 } }
          thread C { r1 = load f; fence; r2 = load x }
          thread D { r1 = load g; fence; r2 = load y }
          exists C:r1 = 1 /\\ C:r2 = 2 /\\ D:r1 = 1 /\\ D:r2 = 2
          """);

  private static Program example(String name) {
    return name.isEmpty() ? NEEDS_RULE_E.program() : Examples.named("store-atomicity/" + name);
  }

  private static Result run(Program program, String table, Semantics semantics) {
    return new Enumerator(program, Tables.named(table), Options.DEFAULT.withSemantics(semantics))
        .run();
  }

  @ParameterizedTest
  @CsvSource({
    "A, RULES, weak, overwritten-store",
    "B, RULES, weak, load-before-overwrite",
    "C, RULES, sc, needs-rule-c",
    "D, RULES, weak, unrepeatable-read",
    "E, RULES, weak, ''",
    "D_PRIME, RELAXED, weak, intermediate-value",
    "E_PRIME, RELAXED, weak, unrepeatable-read"
  })
  void nothingElseForbidsTheOutcome(Rule rule, Semantics semantics, String table, String name) {
    Program program = example(name);
    Set<Rule> others = EnumSet.copyOf(semantics == Semantics.RULES ? Rule.STRICT : Rule.RELAXED);
    others.remove(rule);

    assertThat(run(program, table, semantics).observation()).isEqualTo(Observation.NEVER);
    assertThat(Reference.of(program).run(Tables.named(table), others).observation())
        .isEqualTo(Observation.SOMETIMES);
  }

  @Test
  void onlyCertificationForbidsWhatTheRulesMiss() {
    Program program = example("rules-are-not-enough");
    Result rules = run(program, "sc", Semantics.RULES);
    Result strict = run(program, "sc", Semantics.STRICT);

    assertThat(List.of(rules.graphs(), rules.positive(), rules.unserializable()))
        .containsExactly(256L, 1L, 1L);
    assertThat(List.of(strict.graphs(), strict.positive())).containsExactly(255L, 0L);
  }

  @Test
  void theRelaxedRulesCertifyThroughNestedCases() {
    Result relaxed = run(example("rules-are-not-enough"), "sc", Semantics.RELAXED);

    assertThat(List.of(relaxed.graphs(), relaxed.unserializable())).containsExactly(256L, 1L);
  }

  /** A row of ⊏ is several words long once an idle thread takes the first nodes. */
  @ParameterizedTest
  @CsvSource({"sc, needs-rule-c", "weak, overwritten-store", "weak, load-before-overwrite"})
  void theRulesReachPastTheFirst64Nodes(String table, String name) throws IOException {
    String text = Files.readString(Path.of("litmus", "store-atomicity", name + ".stoat"));
    String idle = "thread Idle { " + "store idle, 1; ".repeat(70) + "}\n";
    Program program = new Sample(text.replaceFirst("(?m)^thread", idle + "thread")).program();
    Result plain = run(example(name), table, Semantics.RULES);
    Result padded = run(program, table, Semantics.RULES);

    assertThat(List.of(padded.graphs(), padded.positive())).containsExactly(plain.graphs(), 0L);
  }

  @Test
  void aStoreBeforeAPairsStoreIsBeforeItsSource() {
    Program program =
        new Sample(
                """
                thread A { S1: store x, 1 }
                thread B { S2: store x, 2; store f, 1 }
                thread C {
                  r0 = load.reserves x; assume r0 == 1
                  r2 = load f; assume r2 == 1
                  store.conditional x, 3; assume r1 == 0
                }
                """)
            .program();

    assertThat(Agreement.executions(program, Tables.named("sc"), Options.DEFAULT))
        .singleElement()
        .satisfies(
            execution ->
                assertThat(execution.edges().stream().map(Edge::toString))
                    .anyMatch(edge -> edge.matches("S2 -.+-> S1")));
  }

  @Test
  void theRelaxedRulesAdmitFigure8() {
    Result relaxed = run(example("write-skew"), "weak", Semantics.RELAXED);
    // In the second unserializable graph each transaction reads the other's Store.
    assertThat(List.of(relaxed.positive(), relaxed.unserializable())).containsExactly(1L, 2L);
  }

  @ParameterizedTest
  @CsvSource({
    "overwritten-store, L5=S3, S2 -a-> S3",
    "load-before-overwrite, L4=S3, L4 -b-> S5",
    "parallel-observations, L3=S2 L5=S4 L7=S6, S1 -c-> L7",
    "cascading-edges, L5=S2 L6=S4, S3 -a-> S4",
    "cascading-edges, L5=S2 L6=S4, S1 -a-> S2",
    "unrepeatable-read, L2=S1, S1 -d-> TB",
    "intermediate-value, L2=S3, TA.commit -e-> L2"
  })
  void theFiguresEdgesComeFromTheirRules(String name, String sources, String edge) {
    assertThat(edgesWhere(name, sources))
        .isNotEmpty()
        .allSatisfy(edges -> assertThat(edges).contains(edge));
  }

  @Test
  void inFigure7OneEdgeExposesTheNext() {
    assertThat(edgesWhere("cascading-edges", "L5=S2 L6=S4"))
        .singleElement()
        .satisfies(edges -> assertThat(edges).containsSubsequence("S3 -a-> S4", "S1 -a-> S2"));
    assertThat(edgesWhere("cascading-edges", "L5=S2 L6=S3"))
        .singleElement()
        .satisfies(edges -> assertThat(edges).doesNotContain("S1 -a-> S2"));
  }

  /** The edges of each execution under weak that has the given sources. */
  private static List<List<String>> edgesWhere(String name, String sources) {
    return Agreement.executions(example(name), Tables.named("weak"), Options.DEFAULT).stream()
        .filter(
            execution ->
                execution.sources().entrySet().stream()
                    .map(Object::toString)
                    .toList()
                    .containsAll(List.of(sources.split(" "))))
        .map(execution -> execution.edges().stream().map(Edge::toString).toList())
        .toList();
  }
}
