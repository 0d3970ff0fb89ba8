package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.Statistics;
import stoat.base.Kind;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.execution.Status;
import stoat.program.Program;
import stoat.reference.RandomTables.Drawn;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.work.Progress;

/** The look ahead at values and updates changes how long a search takes, and nothing else. */
@AddLifecycleHook(Seeded.class)
class PruningPropertiesTest {
  private static final int MOST_GRAPHS = 1500;

  @Provide
  Arbitrary<Sample> contenders() {
    return Arbitraries.oneOf(Contenders.upTo(4, false), Contenders.upTo(3, true));
  }

  @Provide
  Arbitrary<Sample> retriers() {
    return Contenders.retrying();
  }

  @Provide
  Arbitrary<Sample> rivals() {
    return Rivals.programs();
  }

  @Provide
  Arbitrary<Sample> twoContenders() {
    return Contenders.upTo(2, false);
  }

  @Provide
  Arbitrary<Sample> twoWithPairs() {
    return Contenders.upTo(2, true);
  }

  @Provide
  Arbitrary<Drawn> tables() {
    return Arbitraries.oneOf(
        Arbitraries.of(Tables.names()).map(name -> new Drawn(Tables.named(name), name)),
        RandomTables.tagged());
  }

  @Provide
  Arbitrary<Drawn> looseTables() {
    return Arbitraries.oneOf(
        RandomTables.loosened(),
        Arbitraries.of("armv8", "rvwmo").map(name -> new Drawn(Tables.named(name), name)));
  }

  @Provide
  Arbitrary<Sample> threeContenders() {
    return Contenders.upTo(3, false);
  }

  @Provide
  Arbitrary<Semantics> semantics() {
    return Arbitraries.oneOf(Arbitraries.just(Semantics.STRICT), Arbitraries.of(Semantics.class));
  }

  @Property(tries = 250)
  void theSameGraphsAreFoundWithoutIt(
      @ForAll("contenders") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll("semantics") Semantics semantics) {
    Options options = Options.DEFAULT.withSemantics(semantics).withUnroll(1);
    Progress pruned = new Progress();
    Progress plain = new Progress();

    assertSameGraphs(
        new Enumerator(sample.program(), drawn.table(), options, pruned),
        new Enumerator(sample.program(), drawn.table(), options, plain));
    Statistics.collect(pruned.visits() < plain.visits());
    Statistics.coverage(saved -> saved.check(true).percentage(share -> share > 50));
  }

  @Property(tries = 400)
  void conflictingTransactionsGiveTheSameGraphs(
      @ForAll("rivals") Sample sample, @ForAll("tables") Drawn drawn, @ForAll boolean symmetry) {
    Options options = Options.DEFAULT.withSymmetry(symmetry);

    assertSameGraphs(
        new Enumerator(sample.program(), drawn.table(), options),
        new Enumerator(sample.program(), drawn.table(), options));
  }

  @Property(tries = 200)
  void andWhereEachUpdateIsAPair(
      @ForAll("threeContenders") Sample sample, @ForAll("looseTables") Drawn drawn) {
    assertSameGraphsWithPairs(drawn.table(), sample.text());
  }

  /** Without a visitor, the search may also leave out the executions that the loop bound cuts. */
  @Property(tries = 40)
  void theSameAreCountedWithoutIt(
      @ForAll("retriers") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll("semantics") Semantics semantics) {
    Options options = Options.DEFAULT.withSemantics(semantics).withUnroll(2);
    List<String> found = new ArrayList<>();
    Result plain =
        list(new Enumerator(sample.program(), drawn.table(), options).withoutPruning(), found);
    Assume.that(plain.status() != Status.STOPPED);
    assertThat(verdicts(new Enumerator(sample.program(), drawn.table(), options).run()))
        .isEqualTo(verdicts(plain));
  }

  @Property(tries = 120, maxDiscardRatio = 2)
  void theyAreThoseOfTheReference(
      @ForAll("twoContenders") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll("semantics") Semantics semantics) {
    agree(sample, drawn, semantics);
  }

  @Property(tries = 60, maxDiscardRatio = 2)
  void andWithPairsToo(@ForAll("twoWithPairs") Sample sample, @ForAll("tables") Drawn drawn) {
    agree(sample, drawn, Semantics.STRICT);
  }

  /** The value that a failed {@code cas} writes back is only picked, yet it is no less computed. */
  @Example
  void noValueComesOutOfThinAirThroughAWriteBack() {
    assertSameGraphsWithPairs(
        RandomTables.without("weak", Kind.LOAD, Kind.STORE).table(),
        """
        thread A { await cas(x, 0, 1) == 0; r = load.acquire x; store x, 0 }
        thread B { await cas(x, 0, 1) == 0; r = load.acquire x }
        """);
  }

  @Example
  void aPairThatForwardsThePrizeMayPrecedeIt() {
    assertSameGraphsWithPairs(
        Tables.named("pso"),
        """
        thread A { r = cas.release x, 0, 2; t = load x; r = cas x, t, 1; if (r != t) { t = cas x, r, 2 }; store.release y, 1 }
        thread B { t = load y; t = load x; assume t != 2; r = swap x, 1; t = load [&y + (r ^ r)] }
        """);
  }

  @Example
  void twoPairsCanReadOneStoreIfItsThreadReordersStores() {
    assertSameGraphsWithPairs(
        RandomTables.without("tso", Kind.STORE, Kind.STORE).table(),
        """
        thread A { r = fetch_add x, 1 }
        thread B { r = fetch_add x, 1; r = fetch_add x, 1 }
        """);
  }

  private static void assertSameGraphsWithPairs(Table table, String threads) {
    Program program = new Sample("atomics pair\n" + threads).program();
    Options options = Options.DEFAULT.withUnroll(1);

    assertSameGraphs(
        new Enumerator(program, table, options), new Enumerator(program, table, options));
  }

  private static void assertSameGraphs(Enumerator pruning, Enumerator other) {
    List<String> found = new ArrayList<>();
    Result result = list(pruning, found);
    Assume.that(result.status() != Status.STOPPED);
    List<String> expected = new ArrayList<>();

    assertThat(verdicts(result)).isEqualTo(verdicts(list(other.withoutPruning(), expected)));
    assertThat(found).isEqualTo(expected);
  }

  private static void agree(Sample sample, Drawn drawn, Semantics semantics) {
    Assume.that(sample.text().split("load|cas|swap|fetch_add|while").length <= 7);
    Agreement.check(sample.program(), Reference.of(sample.program(), 1), drawn.table(), semantics);
  }

  /** All of a result but its example of a hang, which is whichever the search meets first. */
  private static List<Object> verdicts(Result result) {
    return List.of(
        result.status(),
        result.positive(),
        result.negative(),
        result.unserializable(),
        result.filtered(),
        result.states(),
        result.settled(),
        result.failed(),
        result.hangs());
  }

  private static Result list(Enumerator enumerator, List<String> into) {
    Result result =
        enumerator.run(
            execution -> into.add(Behaviour.of(execution).identity()) && into.size() < MOST_GRAPHS);
    into.sort(null);
    return result;
  }
}
