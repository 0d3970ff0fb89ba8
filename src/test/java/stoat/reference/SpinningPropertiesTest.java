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
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import stoat.base.Value;
import stoat.engine.Enumerator;
import stoat.execution.FinalState;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.execution.Status;
import stoat.program.Instruction.While;
import stoat.program.Program;
import stoat.reference.RandomLocks.Lock;
import stoat.reference.RandomTables.Drawn;
import stoat.rewrite.Rewriting;

/** Spinning, assertions, hangs and symmetry, against their definitions and against longer runs. */
@AddLifecycleHook(Seeded.class)
class SpinningPropertiesTest {
  @Provide
  Arbitrary<Lock> tiny() {
    return RandomLocks.tiny();
  }

  @Provide
  Arbitrary<Lock> small() {
    return RandomLocks.small();
  }

  @Provide
  Arbitrary<Lock> replicated() {
    return RandomLocks.replicated();
  }

  @Provide
  Arbitrary<Drawn> classic() {
    return RandomTables.classic();
  }

  @Provide
  Arbitrary<Drawn> any() {
    return Arbitraries.oneOf(RandomTables.classic(), RandomTables.plain());
  }

  @Property(tries = 100)
  void theEngineFindsWhatTheDefinitionsSay(
      @ForAll("tiny") Lock lock, @ForAll("classic") Drawn table) {
    Program program = lock.program();
    Spinning expected = new Spinning(program, 1, table.table());
    Set<Behaviour> found = new HashSet<>();
    Result result =
        new Enumerator(program, table.table(), Options.DEFAULT.withUnroll(1))
            .run(execution -> found.add(Behaviour.of(execution)));

    assertThat(found).isEqualTo(expected.without(loop -> loop.form() == While.Form.AWAIT));
    assertThat(result.status() == Status.BOUNDED).as("bounded").isEqualTo(expected.isBounded());
    assertThat(result.settled()).as("settled").isEqualTo(expected.isSettled());
    assertThat(result.failed()).as("failed").isEqualTo(expected.failed());
    assertThat(result.hangs()).as("hangs").isEqualTo(expected.hangs());

    Set<Behaviour> busy = new HashSet<>();
    Result auto =
        new Enumerator(program, table.table(), Options.DEFAULT.withUnroll(Options.AUTO))
            .run(execution -> !result.settled() || busy.add(Behaviour.of(execution)));
    if (result.settled()) {
      assertThat(auto.status()).isEqualTo(Status.COMPLETE);
      assertThat(busy).isEqualTo(expected.without(loop -> true));
    }
  }

  @Property(tries = 200, maxDiscardRatio = 3)
  void aSettledResultHasEveryStateOfALongerRun(
      @ForAll("small") Lock lock, @ForAll("any") Drawn table, @ForAll Semantics semantics) {
    Options options = Options.DEFAULT.withSemantics(semantics);
    Result settled = new Enumerator(lock.program(), table.table(), options.withUnroll(1)).run();
    Assume.that(settled.settled());
    Result longer =
        new Enumerator(spelt(lock.program()), table.table(), options.withUnroll(3)).run();
    Result auto =
        new Enumerator(lock.program(), table.table(), options.withUnroll(Options.AUTO)).run();

    for (Result other : List.of(longer, auto)) {
      assertThat(states(other)).isEqualTo(states(settled));
      assertThat(other.failed()).isEqualTo(settled.failed());
      assertThat(other.hangs()).isEqualTo(settled.hangs());
    }
  }

  /** Without pruning, no thread sleeps and the search for stops has no symmetry. */
  @Property(tries = 100)
  void symmetryAndSleepingChangeNoVerdict(
      @ForAll("replicated") Lock lock, @ForAll("any") Drawn table) {
    Options options = Options.DEFAULT.withUnroll(1);
    Result plain = new Enumerator(lock.program(), table.table(), options).withoutPruning().run();
    Enumerator symmetric =
        new Enumerator(lock.program(), table.table(), options.withSymmetry(true));

    for (Result few : List.of(symmetric.run(), symmetric.run(execution -> true))) {
      assertThat(few.states())
          .map(state -> List.of(state.values(), state.satisfies()))
          .isEqualTo(plain.states().stream().map(s -> List.of(s.values(), s.satisfies())).toList());
      assertThat(few.observation()).isEqualTo(plain.observation());
      assertThat(few.graphs()).isLessThanOrEqualTo(plain.graphs());
      assertThat(List.of(few.settled(), few.failed(), few.hangs()))
          .isEqualTo(List.of(plain.settled(), plain.failed(), plain.hangs()));
    }
  }

  /** The same program with each await as a while, which keeps its idle iterations. */
  private static Program spelt(Program program) {
    return Rewriting.apply(
        program,
        (original, rewritten) ->
            List.of(
                rewritten instanceof While loop && loop.form() == While.Form.AWAIT
                    ? new While(
                        loop.origin(),
                        While.Form.WHILE,
                        loop.test(),
                        loop.condition(),
                        loop.body(),
                        loop.trips())
                    : rewritten));
  }

  private static Set<Map<String, Value>> states(Result result) {
    return result.states().stream().map(FinalState::values).collect(Collectors.toSet());
  }
}
