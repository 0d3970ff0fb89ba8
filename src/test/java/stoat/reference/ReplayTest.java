package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.base.Kind;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.ExplainOptions;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Semantics;
import stoat.execution.Violation;
import stoat.program.Program;
import stoat.table.Tables;

/** Steps, refutations, rollback sets and races, in cases that random programs reach too seldom. */
class ReplayTest {
  private static List<String> names(List<Node> nodes) {
    return nodes.stream().map(Node::name).toList();
  }

  private static List<Violation> violations(
      Program program, String table, Semantics semantics, Set<String> proposal) {
    ExplainOptions what = new ExplainOptions(false, false, 10, proposal);
    return Agreement.explain(program, Tables.named(table), semantics, what).violations();
  }

  @Test
  void aStoreIsACandidateAndIsOrderedOnlyOnceItsAddressIsKnown() {
    Program program =
        new Sample(
                """
                init p = &x
                thread A { Early: r = load x }
                thread B { P: q = load p; S: store [q], 1; T: store x, 2 }
                thread C { Late: r = load x }
                filter A:r = 0 /\\ C:r = 1
                """)
            .program();
    Execution execution =
        Agreement.executions(program, Tables.named("weak"), Options.DEFAULT).get(0);

    assertThat(execution.steps())
        .map(step -> step.load().name() + " " + names(step.candidates()))
        .containsExactly("Early [init.x, T]", "P [init.p]", "Late [init.x, S, T]");
    assertThat(execution.edges())
        .filteredOn(edge -> edge.from().name().equals("S") && edge.to().name().equals("T"))
        .map(Edge::step)
        .containsExactly(2);
  }

  /** Erasing L reopens the transaction, whose Fence still puts the Store of y before that of x. */
  @Test
  void aFenceStaysPartOfATransactionThatIsReopened() {
    Program program =
        new Sample(
                """
                thread A { store y, 1; atomic { store x, 1; fence; L: r = load z } }
                thread B { r = load x; fence; M: s = load y }
                exists B:r = 1 /\\ B:s = 0
                """)
            .program();

    assertThat(violations(program, "weak", Semantics.STRICT, Set.of()))
        .flatMap(Violation::rollbacks)
        .map(set -> names(set.nodes()))
        .containsExactly(List.of("M"));
  }

  @Test
  void withoutATableALoadTakesItsCommitAlongButNoStore() {
    Program program = Examples.named("store-atomicity/write-skew");

    assertThat(violations(program, "sc", Semantics.SS, Set.of()))
        .flatMap(Violation::rollbacks)
        .map(set -> names(set.nodes()))
        .containsExactlyInAnyOrder(List.of("L3", "TA.commit"), List.of("L4", "TB.commit"));
  }

  @Test
  void whereTheRulesCloseAProposalMustLeaveASerialization() {
    Program program = Examples.named("store-atomicity/rules-are-not-enough");

    assertThat(violations(program, "sc", Semantics.STRICT, Set.of("A.4")))
        .singleElement()
        .satisfies(
            violation -> {
              assertThat(violation.rollbacks()).isEmpty();
              assertThat(violation.judgement().isEnough()).isTrue();
            });
    assertThat(violations(program, "sc", Semantics.STRICT, Set.of("final.x")))
        .singleElement()
        .satisfies(violation -> assertThat(violation.judgement().surviving().cases()).hasSize(2));
  }

  @Test
  void aCaseThatOnlyItsOwnCasesUseIsKept() {
    Program program =
        new Sample(
                """
                thread A { atomic { r = load x; s = load z; store y, 1 } }
                thread B { atomic { store z, 1; store x, 1 } }
                thread C { atomic { r = load z; store x, 2 } }
                exists A:r = 2 /\\ A:s = 1 /\\ C:r = 0
                """)
            .program();
    Violation violation = violations(program, "sc", Semantics.SGLA, Set.of()).get(0);
    Execution execution = violation.execution();
    Graph graph = Reference.of(program).byIdentity().get(Behaviour.of(execution).identity());

    assertThat(violation.refutation().cases())
        .anyMatch(side -> !side.refutation().cases().isEmpty());
    new ProofChecker(execution, graph, Tables.named("sc"))
        .check(violation.refutation(), violation.blame(), List.of());
  }

  @Test
  void eachKindOfBranchIsNamedInWrittenOrder() {
    Program program =
        new Sample("thread A { r = load x; assume r == 0; while (r) { }; if (r) { } }").program();

    assertThat(Agreement.executions(program, Tables.named("sc"), Options.DEFAULT).get(0).nodes())
        .filteredOn(node -> node.kind() == Kind.BRANCH)
        .map(Node::name)
        .containsExactly("A.branch1", "A.branch2:1", "A.branch3");
  }

  @Test
  void anOrderedPairHidesNoRaceOfTheSameExecution() {
    String text =
        """
        thread A { store x, 1; atomic { store f, 1 }; S: store y, 1 }
        thread B { atomic { r = load f }; assume r == 1; store x, 2; T: store y, 2 }
        """;

    assertThat(Agreement.races(new Sample(text), Semantics.SS))
        .map(race -> names(List.of(race.first(), race.second())))
        .containsExactly(List.of("S", "T"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void publicationIsNoRaceWhicheverThreadIsWrittenFirst(boolean readerFirst) {
    String writer = "thread W { store x, 1; atomic { store f, 1 } }\n";
    String reader = "thread R { atomic { r = load f }; if (r) { s = load x } }\n";
    String text = readerFirst ? reader + writer : writer + reader;

    assertThat(Agreement.races(new Sample(text), Semantics.SS)).isEmpty();
    assertThat(Agreement.races(new Sample(text), Semantics.SSS)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRaceComesWithTheOrderOfTransactionsThatLeavesItOpen(boolean swapped) {
    String a = "thread A { S: store x, 1; TA: atomic { store f, 1 } }\n";
    String b = "thread B { TB: atomic { store g, 1 }; store x, 2 }\n";

    assertThat(Agreement.races(new Sample(swapped ? b + a : a + b), Semantics.SS))
        .singleElement()
        .satisfies(
            race -> {
              assertThat(names(race.order())).containsExactly("TB", "TA");
              assertThat(race.execution().edges())
                  .map(edge -> edge.reason().text())
                  .contains(
                      "TB is before TA in the transaction order, or else S would be ordered"
                          + " with the access that it races with");
            });
  }
}
