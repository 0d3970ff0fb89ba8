package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static stoat.reference.RandomPrograms.Feature.ABORTS;
import static stoat.reference.RandomPrograms.Feature.BRANCHES;
import static stoat.reference.RandomPrograms.Feature.CAS;
import static stoat.reference.RandomPrograms.Feature.FAULTS;
import static stoat.reference.RandomPrograms.Feature.FILTERS;
import static stoat.reference.RandomPrograms.Feature.LOOPS;
import static stoat.reference.RandomPrograms.Feature.PAIRS;
import static stoat.reference.RandomPrograms.Feature.POINTERS;
import static stoat.reference.RandomPrograms.Feature.TAGS;
import static stoat.reference.RandomPrograms.Feature.TRANSACTIONS;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import stoat.engine.Enumerator;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.execution.Status;
import stoat.program.Condition;
import stoat.program.Program;
import stoat.reference.RandomTables.Drawn;
import stoat.table.Table;
import stoat.table.Tables;

/** The engine against the reference enumerators, and against itself, on random programs. */
@AddLifecycleHook(Seeded.class)
class EnginePropertiesTest {
  /** A few large programs would take most of the time that many smaller ones use better. */
  private static final int LARGEST = RandomPrograms.LARGE ? 2500 : 150;

  private static final Pattern STOPS_INSIDE =
      Pattern.compile("atomic [^}]*store[^}]*(while|\\[r|\\+ r|==)");

  private static final List<Semantics> WITH_TABLE =
      List.of(Semantics.STRICT, Semantics.RULES, Semantics.RELAXED, Semantics.SGLA);

  /** Under junk a program has more Stores, and an address that depends on a Load may fault. */
  private static final List<Semantics> WITHOUT_JUNK =
      Stream.of(Semantics.values()).filter(each -> each != Semantics.JUNK).toList();

  private static final List<Semantics> WITHOUT_TABLE =
      List.of(Semantics.SS, Semantics.SSS, Semantics.SFS);

  @Provide
  Arbitrary<Sample> plain() {
    return RandomPrograms.with(BRANCHES, POINTERS, TAGS, FILTERS);
  }

  @Provide
  Arbitrary<Sample> transactional() {
    return RandomPrograms.with(BRANCHES, TRANSACTIONS, ABORTS, CAS);
  }

  @Provide
  Arbitrary<Sample> ending() {
    return RandomPrograms.without(PAIRS, FAULTS);
  }

  @Provide
  Arbitrary<Sample> faulty() {
    return RandomPrograms.without(PAIRS);
  }

  @Provide
  Arbitrary<Sample> stopping() {
    return RandomPrograms.with(TRANSACTIONS, ABORTS, LOOPS, FAULTS, BRANCHES)
        .filter(sample -> STOPS_INSIDE.matcher(sample.text()).find());
  }

  @Provide
  Arbitrary<Sample> paired() {
    return RandomPrograms.with(PAIRS, TAGS, BRANCHES, POINTERS, CAS);
  }

  @Provide
  Arbitrary<Sample> handshakes() {
    return Handshakes.over(RandomPrograms.LARGE ? 3 : 2);
  }

  @Provide
  Arbitrary<Sample> lateValues() {
    return LatePrograms.values();
  }

  @Provide
  Arbitrary<Sample> lateAddresses() {
    return LatePrograms.addresses();
  }

  @Provide
  Arbitrary<Drawn> classic() {
    return RandomTables.classic();
  }

  @Provide
  Arbitrary<Drawn> tables() {
    Arbitrary<Drawn> builtIn =
        Arbitraries.of(Tables.names()).map(name -> new Drawn(Tables.named(name), name));
    return Arbitraries.oneOf(builtIn, RandomTables.plain(), RandomTables.tagged());
  }

  @Provide
  Arbitrary<Semantics> semantics() {
    return Arbitraries.of(WITHOUT_JUNK);
  }

  private static void agree(Sample sample, Table table, List<Semantics> all) {
    agree(sample, table, all, 2);
  }

  private static void agree(Sample sample, Table table, List<Semantics> all, int unroll) {
    Program program = sample.program();
    Reference reference = Reference.of(program, unroll);
    Assume.that(reference.size() <= LARGEST);
    all.forEach(semantics -> Agreement.check(program, reference, table, semantics));
  }

  @Property(tries = 60)
  void plainPrograms(@ForAll("plain") Sample sample, @ForAll("tables") Drawn drawn) {
    agree(sample, drawn.table(), List.of(Semantics.STRICT, Semantics.RULES));
  }

  @Property(tries = 60)
  void transactions(@ForAll("transactional") Sample sample, @ForAll("tables") Drawn drawn) {
    agree(sample, drawn.table(), WITH_TABLE);
  }

  @Property(tries = 60)
  void loopsAndFaults(
      @ForAll("faulty") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll @IntRange(max = 2) int unroll) {
    agree(sample, drawn.table(), WITH_TABLE, unroll);
  }

  @Property(tries = 60)
  void pairs(@ForAll("paired") Sample sample, @ForAll("tables") Drawn drawn) {
    agree(sample, drawn.table(), List.of(Semantics.STRICT, Semantics.SGLA));
  }

  @Property(tries = 30)
  void threadsThatStopInsideATransaction(
      @ForAll("stopping") Sample sample, @ForAll("tables") Drawn drawn) {
    agree(sample, drawn.table(), List.of(Semantics.values()), 1);
  }

  @Property(tries = 8)
  void unorderedStores(@ForAll("handshakes") Sample sample, @ForAll("classic") Drawn drawn) {
    agree(sample, drawn.table(), WITH_TABLE);
  }

  @Property(tries = 60)
  void storesThatWaitForLoads(@ForAll("lateValues") Sample sample, @ForAll("tables") Drawn drawn) {
    agree(sample, drawn.table(), List.of(Semantics.STRICT, Semantics.RELAXED, Semantics.SFS));
  }

  @Property(tries = 100)
  void addressesThatWaitForLoads(
      @ForAll("lateAddresses") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll("semantics") Semantics semantics) {
    agree(sample, drawn.table(), List.of(Semantics.STRICT, semantics));
  }

  /** The extra thread pushes the others' nodes across the first word of each bit set. */
  @Property(tries = 60)
  void sixtyMoreNodesChangeNothing(
      @ForAll("ending") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll("semantics") Semantics semantics,
      @ForAll @IntRange(min = 45, max = 66) int padding) {
    Options options = Options.DEFAULT.withSemantics(semantics);
    Sample padded =
        new Sample("thread Idle { " + "store pad, 1; ".repeat(padding) + "}\n" + sample.text());
    Sample onSameLines = new Sample("\n" + sample.text());

    assertThat(new Enumerator(padded.program(), drawn.table(), options).run())
        .isEqualTo(new Enumerator(onSameLines.program(), drawn.table(), options).run());
  }

  @Property(tries = 30)
  void serialOrdersOfTransactions(@ForAll("transactional") Sample sample) {
    agree(sample, Tables.named("sc"), WITHOUT_TABLE);
  }

  @Property(tries = 30)
  void serialOrdersWithLoopsAndFaults(@ForAll("faulty") Sample sample) {
    agree(sample, Tables.named("sc"), WITHOUT_TABLE);
  }

  @Property(tries = 30)
  void theProcedureOfSection41FindsTheSameGraphs(
      @ForAll("ending") Sample sample, @ForAll("classic") Drawn drawn) {
    Program program = sample.program();
    Options rules = Options.DEFAULT.withSemantics(Semantics.RULES);
    List<String> found = identities(Agreement.executions(program, drawn.table(), rules));
    Assume.that(found.size() <= LARGEST / 5);

    assertThat(found)
        .containsExactlyInAnyOrderElementsOf(
            GraphExecution.asPublished(program, drawn.table()).identities());
  }

  @Property(tries = 60)
  void theEdgesCloseToThePlainFixpointOfTheRules(
      @ForAll("ending") Sample sample, @ForAll("tables") Drawn drawn) {
    Program program = sample.program();
    Reference reference = Reference.of(program);
    Assume.that(reference.size() <= LARGEST);
    Map<String, Set<List<String>>> orders = reference.orders(drawn.table());
    for (Execution execution : Agreement.executions(program, drawn.table(), Options.DEFAULT)) {
      String identity = Behaviour.of(execution).identity();
      Set<List<String>> closure = closure(execution);
      Set<List<String>> fixpoint = orders.get(identity);
      assertThat(fixpoint.stream().filter(pair -> !closure.contains(pair)))
          .as("missing from %s", identity)
          .isEmpty();
      assertThat(closure.stream().filter(pair -> !fixpoint.contains(pair)))
          .as("extra in %s", identity)
          .isEmpty();
    }
  }

  @Property(tries = 60)
  void findGivesWhatAFilteredRunGives(
      @ForAll("ending") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll("semantics") Semantics semantics) {
    Program program = sample.program();
    Options options = Options.DEFAULT.withSemantics(semantics);
    List<Execution> all = Agreement.executions(program, drawn.table(), options);
    Status status = new Enumerator(program, drawn.table(), options).run().status();
    Condition asked = program.question().proposition();
    for (boolean holds : List.of(true, false)) {
      List<Execution> found = new ArrayList<>();
      Result result =
          new Enumerator(program, drawn.table(), options)
              .find(holds ? asked : new Condition.Not(asked), found::add);
      assertThat(result.status()).isEqualTo(status);
      assertThat(identities(found))
          .isEqualTo(identities(all.stream().filter(one -> one.satisfies() == holds).toList()));
    }
    Result first = new Enumerator(program, drawn.table(), options.withFirst(true)).run();
    assertThat(first.positive()).isEqualTo(all.stream().anyMatch(Execution::satisfies) ? 1 : 0);
  }

  /** Only a search of some length is shared out, so ten more Loads multiply this one by 1,024. */
  @Property(tries = 2, maxDiscardRatio = 20)
  void anyNumberOfJobsGivesTheSameGraphsInTheSameOrder(
      @ForAll("ending") Sample sample, @ForAll("classic") Drawn drawn) {
    Assume.that(Reference.of(sample.program()).size() <= 12);
    for (Semantics semantics : WITHOUT_JUNK) {
      shareOut(sample, drawn, semantics);
    }
  }

  private static void shareOut(Sample sample, Drawn drawn, Semantics semantics) {
    Options options = Options.DEFAULT.withSemantics(semantics);
    long graphs = new Enumerator(sample.program(), drawn.table(), options).run().graphs();

    StringBuilder text = new StringBuilder(sample.text()).append("thread W { store u, 1 }\n");
    IntStream.range(0, 10)
        .forEach(i -> text.append("thread R" + i + " { r = load u }\nlocations R" + i + ":r\n"));
    Program program = new Sample(text.toString()).program();
    List<List<Object>> runs = new ArrayList<>();
    for (int jobs : List.of(1, 3)) {
      Enumerator enumerator = new Enumerator(program, drawn.table(), options.withJobs(jobs));
      List<Integer> order = new ArrayList<>();
      Result visited = enumerator.run(execution -> order.add(execution.state().hashCode()));
      Result counted = new Enumerator(program, drawn.table(), options.withJobs(jobs)).run();
      assertThat(counted.graphs()).isEqualTo(1024 * graphs);
      runs.add(List.of(order, visited, counted));
    }
    assertThat(runs.get(1).equals(runs.get(0))).as("three jobs do as one does").isTrue();
  }

  @Property(tries = 60)
  void thePapersInclusionsHold(
      @ForAll("transactional") Sample sample, @ForAll("tables") Drawn drawn) {
    Function<Semantics, Set<String>> allowed =
        semantics ->
            Set.copyOf(
                identities(
                    Agreement.executions(
                        sample.program(),
                        drawn.table(),
                        Options.DEFAULT.withSemantics(semantics))));
    Set<String> strict = allowed.apply(Semantics.STRICT);
    Set<String> rules = allowed.apply(Semantics.RULES);
    Set<String> selective = allowed.apply(Semantics.SSS);

    assertWithin(strict, allowed.apply(Semantics.SGLA));
    assertWithin(strict, rules);
    assertWithin(rules, allowed.apply(Semantics.RELAXED));
    assertWithin(allowed.apply(Semantics.SS), selective);
    assertWithin(selective, allowed.apply(Semantics.SFS));
  }

  private static void assertWithin(Set<String> stronger, Set<String> weaker) {
    assertThat(stronger.stream().filter(graph -> !weaker.contains(graph))).isEmpty();
  }

  private static List<String> identities(List<Execution> executions) {
    return executions.stream()
        .map(execution -> Behaviour.of(execution).identity())
        .sorted()
        .toList();
  }

  private static Set<List<String>> closure(Execution execution) {
    Map<Node, String> keys = Behaviour.keys(execution);
    Set<List<String>> pairs = new HashSet<>();
    for (Node start : keys.keySet()) {
      Deque<Node> reached = new ArrayDeque<>(List.of(start));
      while (!reached.isEmpty()) {
        Node from = reached.pop();
        for (Edge edge : execution.edges()) {
          if (edge.from().id() == from.id()
              && pairs.add(List.of(keys.get(start), keys.get(edge.to())))) {
            reached.push(edge.to());
          }
        }
      }
    }
    return pairs;
  }
}
