package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static stoat.reference.RandomPrograms.Feature.FAULTS;
import static stoat.reference.RandomPrograms.Feature.PAIRS;
import static stoat.reference.RandomPrograms.Feature.POINTERS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import stoat.base.Value;
import stoat.engine.Enumerator;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.ExplainOptions;
import stoat.execution.Explanation;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Refutation;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.execution.Violation;
import stoat.execution.Witness;
import stoat.program.Condition;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Origin;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.ThreadCode;
import stoat.program.Width;
import stoat.reference.RandomTables.Drawn;
import stoat.table.Table;
import stoat.table.Tables;

/** Accesses of several sizes: the engine against {@link CellReference}, and against itself. */
@AddLifecycleHook(Seeded.class)
class SizedPropertiesTest {
  private static final int BUDGET = 1500;
  private static final Pattern UPDATE_IN_LOOP = Pattern.compile("while.*(cas|swap|fetch_add)");

  @Provide
  Arbitrary<Sample> plain() {
    return SizedPrograms.with(false, false);
  }

  @Provide
  Arbitrary<Sample> transactional() {
    return SizedPrograms.with(true, false);
  }

  @Provide
  Arbitrary<Sample> paired() {
    return SizedPrograms.with(true, true);
  }

  @Provide
  Arbitrary<Sample> ofOneSize() {
    return RandomPrograms.without(PAIRS, FAULTS, POINTERS);
  }

  @Provide
  Arbitrary<Drawn> tables() {
    return Arbitraries.oneOf(
        Arbitraries.of("armv8", "armv8", "rvwmo").map(name -> new Drawn(Tables.named(name), name)),
        RandomTables.classic(),
        RandomTables.tagged());
  }

  @Provide
  Arbitrary<Semantics> withTable() {
    return Arbitraries.of(Semantics.STRICT, Semantics.RULES, Semantics.RELAXED, Semantics.SGLA);
  }

  @Property(tries = 60)
  void armv8(@ForAll("plain") Sample sample) {
    check(sample, Tables.named("armv8"), Semantics.STRICT);
  }

  @Property(tries = 100)
  void everySemantics(
      @ForAll("transactional") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll("withTable") Semantics semantics) {
    check(sample, drawn.table(), semantics);
  }

  @Property(tries = 60)
  void pairs(@ForAll("paired") Sample sample, @ForAll("tables") Drawn drawn) {
    check(sample, drawn.table(), Semantics.STRICT);
  }

  /**
   * The whole result, with its hangs and failures, is the same when every location is cut in three.
   */
  @Property(tries = 100)
  void aFinerCutChangesNothing(
      @ForAll("ofOneSize") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll("withTable") Semantics semantics) {
    Program program = sample.program();
    Options options = Options.DEFAULT.withSemantics(semantics);
    Result finer = new Enumerator(cutFiner(program), drawn.table(), options).run();
    Result whole = new Enumerator(program, drawn.table(), options).run();
    assertThat(finer.states()).isEqualTo(whole.states());
    assertThat(finer.unserializable()).isEqualTo(whole.unserializable());
    // An update in several parts is never taken for idle, so its loop runs into the bound.
    if (!UPDATE_IN_LOOP.matcher(sample.text()).find()) {
      assertThat(finer).isEqualTo(whole);
    }
  }

  /** Every violation is one, and has a cycle that closes; every witness runs on a plain memory. */
  @Property(tries = 40)
  void explanations(@ForAll("transactional") Sample sample, @ForAll("tables") Drawn drawn) {
    Program program = sample.program();
    CellReference reference = reference(program);
    List<String> allowed = reference.allowed(drawn.table(), Semantics.STRICT);
    Explanation explanation =
        Agreement.explain(
            program, drawn.table(), Semantics.STRICT, new ExplainOptions(true, false, 12));
    for (Violation violation : explanation.violations()) {
      assertThat(allowed).doesNotContain(CellReference.describe(violation.execution()));
      assertThat(reference.all()).contains(CellReference.describe(violation.execution()));
      checkCloses(violation.refutation());
    }

    List<Execution> all = Agreement.executions(program, drawn.table(), Options.DEFAULT);
    for (Execution execution : all.subList(Math.max(0, all.size() - 3), all.size())) {
      assertThat(execution.steps())
          .allSatisfy(step -> assertThat(step.candidates()).contains(step.source()));
      Witness witness =
          Agreement.explain(
                  asking(program, execution),
                  drawn.table(),
                  Semantics.STRICT,
                  ExplainOptions.DEFAULT)
              .witness();
      assertThat(witness.execution().state()).isEqualTo(execution.state());
      for (Edge edge : witness.execution().edges()) {
        assertThat(witness.serialization()).containsSubsequence(edge.from(), edge.to());
        assertThat(edge.reason().text()).contains(edge.from().name());
      }
      assertThat(witness.serialization())
          .containsExactlyInAnyOrderElementsOf(
              witness.execution().nodes().stream()
                  .filter(node -> node.kind().inLoadStoreGraph())
                  .toList());
      assertThat(witness.execution().localEdges())
          .allMatch(edge -> edge.from().id() < edge.to().id());
    }
  }

  private static Program asking(Program program, Execution execution) {
    List<Place> shown = program.question().shown();
    Condition outcome =
        new Condition.And(
            shown.stream()
                .<Condition>map(
                    place -> new Condition.Equals(place, execution.state().get(place.name())))
                .toList());
    return program.withQuestion(program.question().exists(outcome, "", shown));
  }

  private static void checkCloses(Refutation refutation) {
    List<Edge> cycle = refutation.cycle();
    assertThat(cycle.isEmpty()).isEqualTo(!refutation.reason().isEmpty());
    for (int i = 0; i < cycle.size(); i++) {
      Node next = cycle.get((i + 1) % cycle.size()).from();
      assertThat(cycle.get(i).to()).isEqualTo(next);
      assertThat(cycle.get(i).reason().text()).isNotBlank();
    }
    refutation.cases().forEach(side -> checkCloses(side.refutation()));
  }

  private static CellReference reference(Program program) {
    CellReference reference = new CellReference(program, SizedPrograms.CELL_BYTES, BUDGET);
    Assume.that(reference.isComplete());
    return reference;
  }

  private static void check(Sample sample, Table table, Semantics semantics) {
    Program program = sample.program();
    List<String> expected = reference(program).allowed(table, semantics);
    Options options = Options.DEFAULT.withSemantics(semantics);
    assertThat(Agreement.executions(program, table, options))
        .map(
            found ->
                CellReference.describe(found) + (found.serializable() ? "" : " by the rules alone"))
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(new Enumerator(program, table, options).run().graphs()).isEqualTo(expected.size());
  }

  /** Adds a thread whose narrow Loads are behind a Branch that is never taken. */
  private static Program cutFiner(Program program) {
    Origin origin = program.threads().get(0).body().get(0).origin().unlabelled();
    List<Instruction> loads = new ArrayList<>();
    for (String location : program.memory().keySet()) {
      Expr address = new Expr.Constant(new Value.Address(location, 1));
      loads.add(new Instruction.Load(origin, "r", address, Width.U8, Set.of(), false));
    }
    List<ThreadCode> threads = new ArrayList<>(program.threads());
    threads.add(
        new ThreadCode(
            "Z", Map.of(), List.of(new Instruction.If(origin, Expr.of(0), loads, List.of()))));
    return program.withThreads(threads);
  }
}
