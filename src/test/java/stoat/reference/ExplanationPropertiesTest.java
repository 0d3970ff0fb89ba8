package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static stoat.reference.Agreement.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.Statistics;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.base.Value;
import stoat.engine.Enumerator;
import stoat.execution.ExplainOptions;
import stoat.execution.FinalState;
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
import stoat.table.Table;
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
    Reference reference = Reference.of(program);
    Set<String> expected =
        new HashSet<>(
            (semantics == Semantics.JUNK ? reference.withJunk() : reference).byIdentity().keySet());
    expected.removeAll(reference.run(drawn.table(), semantics).identities());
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

  /** Each thread accesses one location and then the other, which is what reordering can show. */
  @Provide
  Arbitrary<Sample> crossed() {
    Arbitrary<String> access = Arbitraries.of("store @, #", "store @, #", "r@ = load @");
    return access
        .list()
        .ofSize(2)
        .list()
        .ofMinSize(2)
        .ofMaxSize(3)
        .map(
            threads -> {
              StringBuilder text = new StringBuilder();
              for (int i = 0; i < threads.size(); i++) {
                String body =
                    threads.get(i).get(0).replace("@", "x" + i).replace("#", "1")
                        + "; "
                        + threads
                            .get(i)
                            .get(1)
                            .replace("@", "x" + (i + 1) % threads.size())
                            .replace("#", "2");
                text.append("thread T" + i + " { " + body + " }\nlocations x" + i + "\n");
                for (String register :
                    Pattern.compile("rx\\d")
                        .matcher(body)
                        .results()
                        .map(MatchResult::group)
                        .toList()) {
                  text.append("locations T" + i + ":" + register + "\n");
                }
              }
              return new Sample(text.toString());
            });
  }

  @Provide
  Arbitrary<Drawn> weak() {
    return Arbitraries.of("weak", "pso", "rmo", "alpha")
        .map(name -> new Drawn(Tables.named(name), name));
  }

  /** The outcome is a state that sc forbids, so that there is something for fences to do. */
  @Property(tries = 60, maxDiscardRatio = 1)
  void theFenceSetsAreAllTheSmallestThatWork(
      @ForAll("crossed") Sample sample, @ForAll("weak") Drawn drawn) {
    Reference reference = Reference.of(sample.program());
    Set<Map<String, Value>> sequential = reference.run(Tables.named("sc")).states();
    Optional<Map<String, Value>> state =
        reference.run(drawn.table()).graphs().stream()
            .map(Behaviour::state)
            .filter(found -> !sequential.contains(found))
            .findFirst();
    Assume.that(state.isPresent());
    Program program = asking(sample.program(), state.get());

    Witness witness =
        explain(program, drawn.table(), Semantics.STRICT, ExplainOptions.DEFAULT).witness();

    assertThat(witness.reordered()).isNotEmpty();
    assertThat(
            witness.fences().stream()
                .map(set -> set.stream().map(Node::position).collect(Collectors.toSet())))
        .containsExactlyInAnyOrderElementsOf(smallestFenceSets(program, drawn.table()));
  }

  private static List<Set<Position>> smallestFenceSets(Program program, Table table) {
    List<Position> places =
        program.threads().stream()
            .flatMap(thread -> thread.body().stream())
            .map(access -> access.origin().position())
            .toList();
    List<Set<Position>> working = List.of();
    List<Set<Position>> sets = List.of(Set.of());
    while (working.isEmpty()) {
      sets =
          sets.stream()
              .flatMap(
                  set ->
                      places.stream()
                          .filter(place -> !set.contains(place))
                          .map(place -> Set.copyOf(Reference.plus(List.copyOf(set), place))))
              .distinct()
              .toList();
      working =
          sets.stream()
              .filter(set -> Reference.of(fenced(program, set)).run(table).positive() == 0)
              .toList();
    }
    return working;
  }

  /** The outcome is a state that the program reaches, so that there is a witness. */
  @Property(tries = 60, maxDiscardRatio = 1)
  void aWitnessRunsOnAPlainMemory(
      @ForAll("programs") Sample sample,
      @ForAll("classic") Drawn drawn,
      @ForAll @IntRange(max = 100) int choice) {
    List<FinalState> states =
        new Enumerator(sample.program(), drawn.table(), Options.DEFAULT).run().states();
    Assume.that(!states.isEmpty());
    Program program = asking(sample.program(), states.get(choice % states.size()).values());

    WitnessChecker.check(
        explain(program, drawn.table(), Semantics.STRICT, ExplainOptions.DEFAULT).witness());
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
  void aViolationWithoutATableHasATrueReason(
      @ForAll("transactional") Sample sample, @ForAll("withoutTable") Semantics semantics) {
    List<Violation> checked = new ArrayList<>();
    forViolations(
        sample,
        Tables.named("sc"),
        semantics,
        new ExplainOptions(true, false, MOST_VIOLATIONS),
        (violation, graph) -> {
          assertThat(violation.refutation().cycle()).isEmpty();
          new SerialReasons(violation.execution(), graph)
              .check(violation.refutation(), SerialOrder.all(graph, semantics));
          checked.add(violation);
        });
    Statistics.collect(!checked.isEmpty());
    Statistics.coverage(some -> some.check(true).percentage(share -> share > 40));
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
