package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.engine.Enumerator;
import stoat.execution.ExplainOptions;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.input.Programs;
import stoat.program.Instruction;
import stoat.program.Instruction.While;
import stoat.program.Program;
import stoat.program.Source;
import stoat.reference.RandomAttempts.Twofold;
import stoat.reference.RandomTables.Drawn;
import stoat.rewrite.Rewriting;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;

/**
 * Attempts and pairs: the engine against the plain reference, and each language against the other.
 */
@AddLifecycleHook(Seeded.class)
class AttemptPropertiesTest {
  /** The most executions, allowed or not, that a case may make the reference judge. */
  private static final int BUDGET = 1500;

  @Provide
  Arbitrary<Sample> attempts() {
    return RandomAttempts.attempts();
  }

  @Provide
  Arbitrary<Sample> sized() {
    return RandomAttempts.sized();
  }

  @Provide
  Arbitrary<Sample> pairs() {
    return RandomAttempts.pairs();
  }

  @Provide
  Arbitrary<Sample> waits() {
    return RandomAttempts.waits();
  }

  @Provide
  Arbitrary<Sample> replicated() {
    return RandomAttempts.replicated();
  }

  @Provide
  Arbitrary<String> machineCode() {
    return Arbitraries.oneOf(RandomAttempts.x86(), RandomAttempts.aarch64());
  }

  @Provide
  Arbitrary<Twofold> twofold() {
    return RandomAttempts.twofold();
  }

  @Provide
  Arbitrary<Drawn> builtIn() {
    return Arbitraries.of("tso", "armv8", "rvwmo", "weak", "pso", "sc")
        .map(name -> new Drawn(Tables.named(name), name));
  }

  /** One in four says itself what an attempt orders. */
  @Provide
  Arbitrary<Drawn> tables() {
    Arbitrary<Cell> own =
        Arbitraries.of(Kind.LOAD, Kind.STORE)
            .map(Heading::plain)
            .flatMap(
                access ->
                    Arbitraries.of(
                        new Cell(access, new Heading(Kind.TRANS, "htm"), Set.of(Word.NEVER)),
                        new Cell(new Heading(Kind.COMMIT, "htm"), access, Set.of(Word.NEVER))));
    return Arbitraries.oneOf(
        builtIn(),
        builtIn(),
        RandomTables.tagged(),
        Combinators.combine(builtIn(), own)
            .as((base, cell) -> new Drawn(base.table().with(cell), base + " with " + cell)));
  }

  @Property(tries = 120)
  void attemptsAgreeUnderEverySemantics(
      @ForAll("attempts") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll Semantics semantics) {
    agree(sample.program(), drawn.table(), semantics);
  }

  @Property(tries = 80)
  void pairsAgree(@ForAll("pairs") Sample sample, @ForAll("tables") Drawn drawn) {
    agree(sample.program(), drawn.table(), Semantics.STRICT);
  }

  @Property(tries = 150)
  void machineCodeAgrees(@ForAll("machineCode") String text, @ForAll("tables") Drawn drawn) {
    agree(read(text), drawn.table(), Semantics.STRICT);
  }

  @Property(tries = 150)
  void aPairIsTheSameInBothLanguages(@ForAll("twofold") Twofold test) {
    Table armv8 = Tables.named("armv8");

    assertThat(states(run(read(test.stoat()), armv8, Options.DEFAULT)))
        .isEqualTo(states(run(read(test.litmus()), armv8, Options.DEFAULT)));
  }

  @Property(tries = 60)
  void withMixedSizesAnAttemptIsAFencedBlockOrItsHandler(
      @ForAll("sized") Sample sample, @ForAll("builtIn") Drawn drawn) {
    Program spelt =
        Rewriting.apply(
            sample.program(),
            (original, rewritten) -> {
              if (!(rewritten instanceof Instruction.Try attempt)) {
                return List.of(rewritten);
              }
              Instruction.Atomic block = (Instruction.Atomic) attempt.attempt().get(0);
              Instruction fence = new Instruction.Fence(attempt.origin(), Set.of());
              return List.of(
                  new Instruction.Either(
                      attempt.origin(), List.of(fence, block, fence), attempt.handler()));
            });

    assertThat(run(sample.program(), drawn.table(), Options.DEFAULT).states())
        .isEqualTo(run(spelt, drawn.table(), Options.DEFAULT).states());
  }

  @Property(tries = 60)
  void waitsAndHangsAreAsDefined(@ForAll("waits") Sample sample, @ForAll("builtIn") Drawn drawn) {
    Program program = sample.program();
    Spinning expected = new Spinning(program, 1, drawn.table());
    Set<Behaviour> found = new HashSet<>();
    Result result =
        new Enumerator(program, drawn.table(), Options.DEFAULT.withUnroll(1))
            .run(
                execution -> {
                  found.add(Behaviour.of(execution));
                  return true;
                });

    assertThat(found).isEqualTo(expected.without(loop -> loop.form() == While.Form.AWAIT));
    assertThat(result.settled()).as("settled").isEqualTo(expected.isSettled());
    assertThat(result.failed()).as("failed").isEqualTo(expected.failed());
    assertThat(result.hangs()).as("hangs").isEqualTo(expected.hangs());
    if (result.settled()) {
      for (int bound : new int[] {3, Options.AUTO}) {
        Result longer = run(program, drawn.table(), Options.DEFAULT.withUnroll(bound));
        assertThat(states(longer)).isEqualTo(states(result));
      }
    }
  }

  @Property(tries = 40)
  void symmetryAndPruningChangeNoVerdict(
      @ForAll("replicated") Sample sample, @ForAll("builtIn") Drawn drawn) {
    Options options = Options.DEFAULT.withUnroll(1);
    Result plain = new Enumerator(sample.program(), drawn.table(), options).withoutPruning().run();
    Result few = run(sample.program(), drawn.table(), options.withSymmetry(true));

    assertThat(run(sample.program(), drawn.table(), options).states()).isEqualTo(plain.states());
    assertThat(states(few)).isEqualTo(states(plain));
    assertThat(List.of(few.settled(), few.failed(), few.hangs()))
        .isEqualTo(List.of(plain.settled(), plain.failed(), plain.hangs()));
  }

  @Property(tries = 25)
  void eachViolationHasItsProofAndAllItsMinimalRollbackSets(
      @ForAll("attempts") Sample sample, @ForAll("builtIn") Drawn drawn) {
    // The checker finds a graph by its accesses, which do not tell one round of a loop from
    // another.
    Assume.that(!sample.text().contains("for ("));
    int most = ExplainedPrograms.MOST_VIOLATIONS;
    ExplainedPrograms.forViolations(
        sample,
        drawn.table(),
        Semantics.STRICT,
        new ExplainOptions(true, false, most),
        (violation, graph) -> {
          new ProofChecker(violation.execution(), graph, drawn.table())
              .check(violation.refutation(), violation.blame(), List.of());
          Map<Node, String> keys = Behaviour.keys(violation.execution());
          Set<Set<String>> expected =
              new Erasure(graph, drawn.table()).minimalSets(Set.of(Kind.LOAD));
          assertThat(violation.rollbacks())
              .map(set -> set.nodes().stream().map(keys::get).collect(Collectors.toSet()))
              .hasSize(Math.min(expected.size(), most))
              .isSubsetOf(expected);
        });
  }

  private static void agree(Program program, Table table, Semantics semantics) {
    Reference reference = Reference.of(program, 1);
    Assume.that(reference.size() <= BUDGET);
    Agreement.check(program, reference, table, semantics);
  }

  private static Program read(String text) {
    return Programs.read(new Source("sample", text));
  }

  private static Result run(Program program, Table table, Options options) {
    return new Enumerator(program, table, options).run();
  }

  /** Without the names of the places, which the two languages spell differently. */
  private static Set<List<Value>> states(Result result) {
    return result.states().stream()
        .map(state -> List.copyOf(state.values().values()))
        .collect(Collectors.toSet());
  }
}
