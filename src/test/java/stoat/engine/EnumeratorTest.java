package stoat.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.base.InputException;
import stoat.engine.replay.FoundExecution;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.execution.Status;
import stoat.program.Program;
import stoat.reference.Sample;
import stoat.table.Tables;
import stoat.work.Progress;

/** What a run reports beside its graphs: status, faults, progress and the order of states. */
class EnumeratorTest {
  private static Enumerator enumerator(String text, Options options, Progress progress) {
    return new Enumerator(new Sample(text).program(), Tables.named("weak"), options, progress);
  }

  private static Result run(String text) {
    return enumerator(text, Options.DEFAULT, new Progress()).run();
  }

  /** A program of 2^n graphs, each with a final state of its own. */
  private static String readers(int n) {
    return IntStream.range(0, n)
        .mapToObj(i -> "thread R" + i + " { r = load x }\nlocations R" + i + ":r\n")
        .collect(Collectors.joining("", "thread W { store x, 1 }\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s = load [r]   | loads through 7, which is not an address
          store [r], 1   | stores through 7, which is not an address
          store x, p * 2 | does arithmetic on an address
          """)
  void aFaultSaysWhatWentWrongAndWhere(String statement, String problem) {
    String text = "init x = 7, y = &x\nthread A { r = load x; p = load y\n" + statement + " }";

    assertThatThrownBy(() -> run(text))
        .hasMessageContainingAll("sample.stoat:3:1", "in an allowed execution, this " + problem);
  }

  @Test
  void theLoopBoundIsReportedWhicheverThreadMeetsIt() {
    String spins = "thread A { while (r == 0) { r = load x } }\n";
    String ends = "thread B { store x, 1 }\n";

    assertThat(List.of(spins, spins + ends, ends + spins))
        .map(text -> run(text).status())
        .containsOnly(Status.BOUNDED);
  }

  @Test
  void statesAreSortedByValueThenByNameWithIntegersFirst() {
    Result result =
        run(
            """
            init z = 0, a = 0
            thread A { store x, &z; store x, 10; store x, &a; store x, -3; store x, 9 }
            thread B { r = load x }
            locations B:r
            """);

    assertThat(result.states())
        .map(state -> String.valueOf(state.values().get("B:r")))
        .containsExactly("-3", "0", "9", "10", "&a", "&z");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void progressCountsEachGraphOnce(int jobs) {
    Progress progress = new Progress();
    String text = readers(15) + "exists R0:r = 1";

    enumerator(text, Options.DEFAULT.withJobs(jobs).withSummary(true), progress).run();

    assertThat(progress.graphs()).isEqualTo(1 << 15);
  }

  @Test
  void progressFollowsALongSearch() {
    Progress progress = new Progress();
    int graphs = 1 << 15;
    List<Double> shares = new ArrayList<>();
    List<Long> counts = new ArrayList<>();

    enumerator(readers(15), Options.DEFAULT.withSummary(true), progress)
        .run(execution -> shares.add(progress.fraction()) && counts.add(progress.graphs()));

    assertThat(shares).isSorted();
    assertThat(shares.get(graphs / 2)).isBetween(0.45, 0.55);
    assertThat(counts.get(graphs / 2)).isBetween(graphs / 2L - 1024, graphs / 2L);
  }

  @Test
  void violationsAreNotCountedAsProgress() {
    Program program = new Sample("thread A { store x, 1; r = load x }\nexists A:r = 0").program();
    Progress progress = new Progress();
    List<FoundExecution> violations = new ArrayList<>();

    new Enumerator(program, Tables.named("sc"), Options.DEFAULT, progress)
        .violations(program.question().outcome(), violations::add);

    assertThat(violations).hasSize(1);
    assertThat(progress.graphs()).isZero();
  }

  @Test
  void aVisitorSeesNothingAfterItSaysStopOrCancels() {
    Progress progress = new Progress();
    Result stopped = enumerator(readers(4), Options.DEFAULT, progress).run(execution -> false);
    Result cancelled =
        enumerator(readers(4), Options.DEFAULT, progress)
            .run(
                execution -> {
                  progress.cancel();
                  return true;
                });

    assertThat(List.of(stopped, cancelled)).map(Result::graphs).containsExactly(1L, 1L);
    assertThat(List.of(stopped, cancelled))
        .map(Result::status)
        .containsExactly(Status.STOPPED, Status.TIMEOUT);
  }

  @Test
  void aTimeoutThatHasPassedKeepsWhatWasFound() {
    Options options = Options.DEFAULT.withTimeout(Duration.ofNanos(1));

    Result result = enumerator(readers(15), options, new Progress()).run();

    assertThat(result.status()).isEqualTo(Status.TIMEOUT);
    assertThat(result.graphs()).isBetween(1L, 1024L).isEqualTo(result.states().size());
  }

  @ParameterizedTest
  @ValueSource(longs = {600, Long.MAX_VALUE})
  void aTimeoutThatIsFarOffChangesNothing(long seconds) {
    Options options = Options.DEFAULT.withTimeout(Duration.ofSeconds(seconds));

    assertThat(enumerator(readers(11), options, new Progress()).run()).isEqualTo(run(readers(11)));
  }

  @Test
  void jobsAddUpEveryKindOfCount() {
    String text =
        readers(14)
            + """
            thread A { atomic { r = load y; store z, 1 } }
            thread B { atomic { r = load z; store y, 1 } }
            thread C { while (r == 0) { r = load y } }
            filter R0:r = 0 \\/ R13:r = 1
            exists R12:r = 1
            """;
    Options options = Options.DEFAULT.withSemantics(Semantics.RELAXED).withUnroll(1);
    Result alone = enumerator(text, options, new Progress()).run();

    assertThat(
            List.of(alone.positive(), alone.negative(), alone.unserializable(), alone.filtered()))
        .allMatch(count -> count > 0);
    assertThat(alone.status()).isEqualTo(Status.BOUNDED);
    assertThat(enumerator(text, options.withJobs(3), new Progress()).run()).isEqualTo(alone);
  }

  @Test
  void aDeepSearchNeedsNoLargeStackAndKeepsItsFault() {
    String loads = "thread A { " + "store x, 1; r = load x; if (r) { s = 1 }\n".repeat(1500);

    assertThat(run(loads + "}").graphs()).isEqualTo(1);
    assertThatThrownBy(() -> run(loads + "store [r], 1 }"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("sample.stoat:1501:1");
  }

  @Test
  void aLoopBoundIsAcceptedUpToItsLimit() {
    String text = "thread A { while (i < 1000) { i = i + 1 } }\nexists A:i = 1000";

    assertThat(enumerator(text, Options.DEFAULT.withUnroll(1000), new Progress()).run().positive())
        .isEqualTo(1);
    assertThatThrownBy(enumerator(text, Options.DEFAULT.withUnroll(1001), new Progress())::run)
        .hasMessageContaining("needs 1001 unrollings of a loop, and the limit is 1000");
  }

  @ParameterizedTest
  @CsvSource({
    "20, 'nodes in one execution, and the limit is 12000'",
    "200, 'unrolled 1000 times, the program has more than 100000 instructions'"
  })
  void aProgramThatUnrollsPastALimitIsRefused(int statements, String problem) {
    String text = "thread A { while (r) { " + "r = load x; ".repeat(statements) + "} }";

    assertThatThrownBy(enumerator(text, Options.DEFAULT.withUnroll(1000), new Progress())::run)
        .hasMessageContaining(problem);
  }

  /** The unused locations push the other nodes across words of each bit set. */
  @ParameterizedTest
  @ValueSource(ints = {61, 62, 63, 64, 126, 127, 130})
  void manyLocationsChangeNothing(int unused) {
    String text =
        """
        thread A { store x, 1; fence; r = load z }
        thread B { store z, 1; fence; r = load x; store x, 2 }
        locations A:r, B:r, x, z
        """;

    assertThat(run(Sample.unusedLocations(unused) + text)).isEqualTo(run(text));
  }
}
