package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static stoat.reference.Agreement.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.base.Value;
import stoat.engine.Enumerator;
import stoat.execution.ExplainOptions;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Semantics;
import stoat.execution.Violation;
import stoat.execution.Witness;
import stoat.program.Condition;
import stoat.program.Instruction;
import stoat.program.Program;
import stoat.program.Question;
import stoat.reference.RandomPrograms.Feature;
import stoat.reference.RandomTables.Drawn;
import stoat.table.Tables;

/**
 * What the explanations claim, checked on random programs by code that shares nothing with them.
 */
@AddLifecycleHook(Seeded.class)
class ExplanationPropertiesTest extends ExplainedPrograms {
  @Provide
  Arbitrary<Sample> transactional() {
    return RandomPrograms.with(Feature.BRANCHES, Feature.TRANSACTIONS, Feature.ABORTS);
  }

  @Provide
  Arbitrary<Semantics> withoutTable() {
    return Arbitraries.of(Semantics.SS, Semantics.SSS, Semantics.SFS);
  }

  @Property(tries = 80)
  void eachEdgeFollowsFromItsPremises(
      @ForAll("programs") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll("withTable") Semantics semantics) {
    forViolations(
        sample,
        drawn.table(),
        semantics,
        new ExplainOptions(true, false, MOST_VIOLATIONS),
        (violation, graph) -> {
          if (graph == null) {
            // The reference lists no execution that reads an aborted Store from outside.
            assertThat(violation.execution().sources())
                .anySatisfy(
                    (load, store) ->
                        assertThat(store.aborted() && store.transaction() != load.transaction())
                            .isTrue());
          } else {
            new ProofChecker(violation.execution(), graph, drawn.table())
                .check(violation.refutation(), violation.blame(), List.of());
          }
        });
  }

  @Property(tries = 40)
  void theViolationsAreTheExecutionsThatAreNotAllowed(
      @ForAll("committing") Sample sample,
      @ForAll("classic") Drawn drawn,
      @ForAll Semantics semantics) {
    Program program = sample.program();
    Set<String> expected = new HashSet<>(Reference.of(program).byIdentity().keySet());
    expected.removeAll(Reference.of(program).run(drawn.table(), semantics).identities());
    List<String> found = new ArrayList<>();

    new Enumerator(program, drawn.table(), Options.DEFAULT.withSemantics(semantics))
        .violations(Condition.always(), trace -> found.add(Behaviour.of(trace).identity()));

    assertThat(found).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Property(tries = 80)
  void eachSerializationIsOne(@ForAll("programs") Sample sample, @ForAll("classic") Drawn drawn) {
    Program program = sample.program();
    Map<String, Graph> graphs = Reference.of(program).byIdentity();
    new Enumerator(program, drawn.table(), Options.DEFAULT)
        .find(
            Condition.always(),
            trace -> {
              new ProofChecker(trace, graphs.get(Behaviour.of(trace).identity()), drawn.table())
                  .checkSerialization(new stoat.engine.replay.Serialization(trace).order());
              return true;
            });
  }

  @Provide
  Arbitrary<Sample> straight() {
    return RandomPrograms.with();
  }

  /** The outcome is a state that sc forbids, so that there is something for fences to do. */
  @Property(tries = 150)
  void theFenceSetsAreAllTheSmallestThatWork(
      @ForAll("straight") Sample sample, @ForAll("classic") Drawn drawn) {
    Reference reference = Reference.of(sample.program());
    Set<Map<String, Value>> sequential = reference.run(Tables.named("sc")).states();
    reference.run(drawn.table()).graphs().stream()
        .map(Behaviour::state)
        .filter(state -> !sequential.contains(state))
        .findFirst()
        .ifPresent(
            state -> {
              Program program = asking(sample.program(), state);
              List<Instruction> accesses =
                  program.threads().stream()
                      .flatMap(thread -> thread.body().stream())
                      .filter(
                          step ->
                              step instanceof Instruction.Load || step instanceof Instruction.Store)
                      .toList();
              List<Set<Position>> working = List.of();
              List<Set<Position>> sets = List.of(Set.of());
              while (working.isEmpty()) {
                sets =
                    sets.stream()
                        .flatMap(
                            set ->
                                accesses.stream()
                                    .map(access -> access.origin().position())
                                    .filter(place -> !set.contains(place))
                                    .map(
                                        place ->
                                            Set.copyOf(Reference.plus(List.copyOf(set), place))))
                        .distinct()
                        .toList();
                working =
                    sets.stream()
                        .filter(
                            set ->
                                Reference.of(fenced(program, set)).run(drawn.table()).positive()
                                    == 0)
                        .toList();
              }
              Witness witness =
                  explain(program, drawn.table(), Semantics.STRICT, ExplainOptions.DEFAULT)
                      .witness();

              assertThat(witness.reordered()).isNotEmpty();
              assertThat(
                      witness.fences().stream()
                          .map(set -> set.stream().map(Node::position).collect(Collectors.toSet())))
                  .containsExactlyInAnyOrderElementsOf(working);
            });
  }

  @Property(tries = 120)
  void aWitnessRunsOnAPlainMemory(
      @ForAll("programs") Sample sample, @ForAll("classic") Drawn drawn) {
    Witness witness =
        explain(sample.program(), drawn.table(), Semantics.STRICT, ExplainOptions.DEFAULT)
            .witness();
    Assume.that(witness != null);

    WitnessChecker.check(witness);
  }

  @Property(tries = 60)
  void theRacesAreThoseOfTheDefinition(
      @ForAll("transactional") Sample sample, @ForAll("withoutTable") Semantics semantics) {
    Program program = sample.program();
    Set<List<Position>> expected = new HashSet<>();
    for (Graph graph : Reference.of(program).finished()) {
      for (Event a : graph.events) {
        for (Event b : graph.events) {
          if (a.thread >= 0
              && a.thread < b.thread
              && graph.sameAddress(a, b)
              && (a.kind == Kind.STORE || b.kind == Kind.STORE)
              && (a.trans == null || b.trans == null)
              && SerialOrder.leavesUnordered(graph, semantics, a, b)) {
            expected.add(List.of(a.origin.position(), b.origin.position()));
          }
        }
      }
    }

    assertThat(
            Agreement.races(sample, semantics).stream()
                .map(race -> List.of(race.first().position(), race.second().position())))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Property(tries = 60)
  void aViolationWithoutATableHasAReason(
      @ForAll("transactional") Sample sample, @ForAll("withoutTable") Semantics semantics) {
    for (Violation violation :
        explain(
                sample.program(),
                Tables.named("sc"),
                semantics,
                new ExplainOptions(true, false, MOST_VIOLATIONS))
            .violations()) {
      assertThat(violation.refutation().cycle()).isEmpty();
      assertThat(violation.refutation().reason())
          .containsPattern("intervenes|is before it|aborts|in some order");
    }
  }

  private static Program asking(Program program, Map<String, Value> state) {
    Question question = program.question();
    List<Condition> parts =
        question.shown().stream()
            .<Condition>map(place -> new Condition.Equals(place, state.get(place.name())))
            .toList();
    return program.withQuestion(question.exists(new Condition.And(parts), "", question.shown()));
  }

  private static Program fenced(Program program, Set<Position> places) {
    return Sample.rewritten(
        program,
        step ->
            places.contains(step.origin().position())
                ? Stream.of(step, new Instruction.Fence(step.origin().unlabelled(), Set.of()))
                : Stream.of(step));
  }
}
