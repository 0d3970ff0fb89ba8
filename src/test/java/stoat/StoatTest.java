package stoat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jgrapht.alg.cycle.CycleDetector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.execution.Execution;
import stoat.execution.ExplainOptions;
import stoat.execution.Judgement;
import stoat.execution.Node;
import stoat.execution.Observation;
import stoat.execution.Options;
import stoat.execution.Races;
import stoat.execution.Refutation;
import stoat.execution.Semantics;
import stoat.execution.Status;
import stoat.execution.Violation;
import stoat.execution.Witness;

/** The public API, on the figures of the papers. */
class StoatTest {
  private static Stoat example(String name) {
    return Stoat.read(Path.of("litmus", name + ".stoat"));
  }

  private static Stoat under(Semantics semantics, Stoat test) {
    return test.withOptions(Options.DEFAULT.withSemantics(semantics));
  }

  private static Violation violation(Stoat test, ExplainOptions what) {
    List<Violation> violations = test.explain(what).violations();
    assertThat(violations).hasSize(1);
    return violations.get(0);
  }

  private static Judgement judge(String example, String... proposal) {
    return violation(
            example("store-atomicity/" + example),
            new ExplainOptions(false, false, 10, Set.of(proposal)))
        .judgement();
  }

  @Test
  void enumeratesUnderAnotherTableAndOutcome() {
    Stoat sb = example("classic/SB");

    assertThat(sb.withTable("sc").enumerate().observation()).isEqualTo(Observation.NEVER);
    assertThat(sb.withTable(Path.of("reorder-tables/tso.table")).enumerate().positive())
        .isEqualTo(1);
    assertThat(sb.withTable("sc").withOutcome("A:r1 = 1").enumerate().positive()).isEqualTo(2);
    assertThat(sb.enumerate(execution -> false).status()).isEqualTo(Status.STOPPED);
  }

  @Test
  void badInputNamesItsPlace() {
    assertThatThrownBy(() -> Stoat.parse("t", "thread A {\n  store x\n}"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("t:2:");
    assertThat(Stoat.parse("t", "thread A { r = load.aquire x }").withTable("rvwmo").warnings())
        .singleElement()
        .asString()
        .contains("acquire");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          overwritten-store     | L5; L6
          load-before-overwrite | L4; L6
          parallel-observations | L3; L5; L9
          intermediate-value    | L2
          unrepeatable-read     | L2 TB.commit; L4 TB.commit
          write-skew            | L3 TA.commit; L4 TB.commit
          partial-rollback      | L3 S5 TA.commit Lc; L4 S6 TB.commit
          two-conflicts         | La Lc; La Ld; Lb Lc; Lb Ld
          """)
  void minimalRollbackSetsOfTheFigures(String example, String sets) {
    assertThat(violation(example("store-atomicity/" + example), ExplainOptions.DEFAULT).rollbacks())
        .map(set -> set.nodes().stream().map(Node::name).collect(Collectors.joining(" ")))
        .containsExactlyInAnyOrder(sets.split("; "));
  }

  @Test
  void aReopenedTransactionStillHoldsItsBranches() {
    Stoat test =
        Stoat.parse(
            "t",
            """
            thread A { L1: a = load y; T: atomic { if (a == 0) {}; L2: b = load y; L3: c = load x } }
            thread B { store y, 1 }
            exists A:a = 1 /\\ A:b = 0
            """);

    assertThat(violation(test, ExplainOptions.DEFAULT).rollbacks())
        .map(set -> set.nodes().toString())
        .containsExactly("[L2, T.commit]");
  }

  @Test
  void aViolationAmongStoresHasSetsOnlyOnRequest() {
    Stoat test = example("classic/2+2W").withTable("sc");

    assertThat(violation(test, ExplainOptions.DEFAULT).rollbacks()).isEmpty();
    assertThat(violation(test, new ExplainOptions(false, true, 10)).rollbacks())
        .map(set -> set.nodes().toString())
        .containsExactly("[A.2]", "[B.2]");
  }

  @Test
  void judgesAProposedRollback() {
    assertThat(judge("write-skew", "L3", "TA.commit").isEnough()).isTrue();
    assertThat(judge("write-skew", "L3").leftBehind()).map(Node::name).containsExactly("TA.commit");
    assertThat(judge("two-conflicts", "La").surviving().cycle())
        .map(edge -> edge.from().name())
        .containsExactly("Sc", "Lc", "Sd", "Ld");
    assertThatThrownBy(() -> judge("write-skew", "TA.comit")).hasMessageContaining("TA.commit");
  }

  @Test
  void splitsCasesWhereTheRulesClose() {
    Violation violation =
        violation(
            example("store-atomicity/rules-are-not-enough").withTable("sc"),
            ExplainOptions.DEFAULT);

    assertThat(violation.refutation().cycle()).isEmpty();
    assertThat(violation.refutation().cases())
        .hasSize(2)
        .allSatisfy(side -> assertThat(side.refutation().cycle()).isNotEmpty());
    assertThat(violation.rollbacks()).isEmpty();
  }

  @Test
  void theRunHoldsWhatItsBlamedLoadsWaitFor() {
    Violation violation =
        violation(
            Stoat.parse(
                    "t",
                    """
                    thread A { S1: store x, 1; La: a = load y; Lu: u = load u }
                    thread B { Lg: g = load go; if (g == 0) { S2: store y, 1; Lb: b = load x } }
                    exists A:a = 0 /\\ B:b = 0
                    """)
                .withTable("sc"),
            ExplainOptions.DEFAULT);

    assertThat(violation.blame()).map(Node::name).containsExactly("La", "Lb");
    assertThat(violation.run()).map(Node::name).containsExactly("La", "Lg", "Lb");
  }

  @Test
  void violationsWithoutACycleSayWhy() {
    Stoat aborted =
        Stoat.parse(
            "t",
            "thread A { T: atomic { S: store x, 1; abort } }\nthread B { L: r = load x }\nexists B:r = 1");
    Stoat inside =
        Stoat.parse(
            "t",
            """
            thread A { T: atomic { store x, 1; a = load y } }
            thread B { L: b = load x; store y, b }
            exists A:a = 1
            """);

    assertThat(violation(aborted, ExplainOptions.DEFAULT).refutation().reason())
        .startsWith("L reads S, a Store of T, which aborts");
    assertThat(
            violation(under(Semantics.RELAXED, inside), ExplainOptions.DEFAULT)
                .refutation()
                .reason())
        .startsWith("rule d′ fails: T ⊏ L ⊏ T.commit");
  }

  @Test
  void underSglaTheCasesAreOrdersOfTransactions() {
    Refutation refutation =
        violation(
                under(Semantics.SGLA, example("store-atomicity/write-skew")),
                ExplainOptions.DEFAULT)
            .refutation();

    assertThat(refutation.cases())
        .map(side -> side.assumption().reason().text())
        .containsExactly("take TA before TB", "take TB before TA");
  }

  @Test
  void noFenceForbidsWhatSequentialConsistencyAllows() {
    Witness witness =
        example("classic/SB").withOutcome("A:r1 = 1").explain(ExplainOptions.DEFAULT).witness();

    assertThat(witness.fences()).isEmpty();
    assertThat(witness.reordered()).isEmpty();
  }

  @Test
  void privatizationNeedsOneMark() {
    Stoat unmarked = example("selective/privatization-unmarked");
    Races races = under(Semantics.SSS, unmarked).races();

    assertThat(under(Semantics.SSS, example("selective/privatization")).races().races()).isEmpty();
    assertThat(under(Semantics.SS, unmarked).races().races()).isEmpty();
    assertThat(races.races())
        .extracting(race -> race.first().name(), race -> race.second().name())
        .containsExactly(tuple("A.3", "B.3"), tuple("A.4", "B.3"));
    assertThat(races.marks())
        .containsExactly(List.of(new Races.Mark("A.1", "acquiring", new Position(5, 3))));
  }

  @Test
  void anExecutionIsAGraphForJGraphT() {
    Stoat test = Stoat.read(Path.of("litmus/store-atomicity/write-skew.stoat"));
    List<Execution> allowed = new ArrayList<>();
    test.enumerate(allowed::add);
    assertThat(allowed).hasSize(2);
    for (Execution execution : allowed) {
      assertThat(execution.graph().edgeSet()).hasSameSizeAs(execution.edges());
      assertThat(execution.graph().vertexSet()).containsAll(execution.sources().values());
      assertThat(new CycleDetector<>(execution.graph()).detectCycles()).isFalse();
    }
    Execution violation = test.explain(ExplainOptions.DEFAULT).violations().get(0).execution();
    assertThat(new CycleDetector<>(violation.graph()).findCycles())
        .extracting(Node::name)
        .contains("L4", "S5");
  }
}
