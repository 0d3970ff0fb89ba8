package stoat.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.Statistics;
import stoat.base.Kind;
import stoat.execution.Edge;
import stoat.execution.Node;
import stoat.execution.Refutation;
import stoat.execution.trace.TraceCore;
import stoat.execution.trace.TraceOptions;
import stoat.reference.Seeded;
import stoat.table.Table;
import stoat.trace.events.Events;
import stoat.trace.events.Kin;
import stoat.trace.order.Ordering;
import stoat.trace.proof.Prover;
import stoat.trace.serial.Certificate;
import stoat.work.Deadline;
import stoat.work.Progress;

/** The search, the rules and the certificate read a table each in its own way, and must agree. */
@AddLifecycleHook(Seeded.class)
class TracePropertiesTest {
  private static final Deadline NO_HURRY = new Deadline(null, new Progress());

  @Property(tries = 4000, shrinking = ShrinkingMode.OFF)
  void theSearchAgreesWithTheRulesOnShortTraces(@ForAll Random random) {
    int lines = 3 + random.nextInt(12);
    agree(
        RandomTraces.trace(
            random, lines, 1 + random.nextInt(3), 1 + random.nextInt(3), 12, random.nextInt(3)),
        RandomTraces.table(random));
  }

  @Property(tries = 200, shrinking = ShrinkingMode.OFF)
  void theSearchAgreesWithTheRulesOnLongerOnes(@ForAll Random random) {
    int threads = 4 + random.nextInt(16);
    agree(
        RandomTraces.trace(
            random, 100, threads, 2 + random.nextInt(6), random.nextInt(6), random.nextInt(4)),
        RandomTraces.table(random));
  }

  @Property(tries = 300, shrinking = ShrinkingMode.OFF)
  void theCertificateAcceptsSomeOrderOfJustTheAllowedTraces(@ForAll Random random) {
    String text = RandomTraces.trace(random, 4, 2, 1 + random.nextInt(2), 8, 2);
    Table table = RandomTraces.table(random);
    Kin kin = new Kin(Traces.events(text));
    Ordering ordering = new Ordering(table, kin.events().forms());
    Optional<Refutation> refutation = new Prover(kin, ordering, Map.of(), NO_HURRY).refute();
    // No order shows thin air, so the search looks for that by itself.
    Assume.that(
        kin.events().size() <= 6
            && refutation.stream().noneMatch(r -> r.reason().contains("thin")));
    int[] order = new int[kin.events().size()];
    Arrays.setAll(order, event -> event);
    assertThat(someOrderPasses(kin, ordering, order, 0))
        .as("%s%n%s", text, RandomTraces.describe(table))
        .isEqualTo(refutation.isEmpty());
  }

  @Property(tries = 400, shrinking = ShrinkingMode.OFF, maxDiscardRatio = 5)
  void aCoreIsForbiddenAndNoLineOfItCanGo(@ForAll Random random) {
    String text = RandomTraces.trace(random, 10 + random.nextInt(150), 4, 3, 5, 3);
    Table table = RandomTraces.table(random);
    TraceCore core = Traces.only(text, table, TraceOptions.DEFAULT).core();
    Assume.that(core != null);
    List<String> all = text.lines().toList();
    List<String> lines = core.lines().stream().map(TraceCore.Line::text).toList();
    assertThat(core.minimal()).isTrue();
    assertThat(core.lines()).allMatch(line -> all.get(line.number() - 1).equals(line.text()));
    assertThat(Traces.isAllowed(String.join("\n", lines), table)).isFalse();
    for (int gone = 1; gone <= lines.size(); gone++) {
      assertThat(Traces.isAllowed(without(lines, gone), table))
          .as("%s less %d", lines, gone)
          .isTrue();
    }
    assertThat(core.execution().edges()).allMatch(edge -> !edge.reason().text().isEmpty());
    checkProof(core.refutation(), List.of());
  }

  private static void agree(String text, Table table) {
    Kin kin = new Kin(Traces.events(text));
    Ordering ordering = new Ordering(table, kin.events().forms());
    Prover prover = new Prover(kin, ordering, Map.of(), NO_HURRY);
    boolean allowed = prover.refute().isEmpty();
    try {
      assertThat(Traces.isAllowed(text, table)).isEqualTo(allowed);
      if (allowed) {
        Certificate.check(kin, ordering, prover.serialization());
      }
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(text + "\n" + RandomTraces.describe(table), e);
    }
    Statistics.collect(allowed);
    Statistics.coverage(
        seen -> {
          seen.check(true).percentage(share -> share > 15);
          seen.check(false).percentage(share -> share > 15);
        });
  }

  private static boolean someOrderPasses(Kin kin, Ordering ordering, int[] order, int fixed) {
    if (fixed == order.length) {
      try {
        Certificate.check(kin, ordering, order);
        return true;
      } catch (IllegalStateException refused) {
        return false;
      }
    }
    for (int next = fixed; next < order.length; next++) {
      int[] swapped = order.clone();
      swapped[fixed] = order[next];
      swapped[next] = order[fixed];
      if (someOrderPasses(kin, ordering, swapped, fixed + 1)) {
        return true;
      }
    }
    return false;
  }

  /** The lines but for one, and for those that need it. */
  private static String without(List<String> lines, int line) {
    Kin kin = new Kin(Traces.events(String.join("\n", lines)));
    Events events = kin.events();
    Set<Integer> gone = new TreeSet<>(Set.of(line));
    for (int round = 0; round < events.size(); round++) {
      for (int event = 0; event < events.size(); event++) {
        List<Integer> needs = new ArrayList<>(List.of(events.source(event), kin.pairLoad(event)));
        if (events.is(event, Events.IN_TRANSACTION)) {
          needs.addAll(List.of(kin.unit(event), events.unitEnd(event) - 1));
        }
        if (needs.stream().anyMatch(need -> need >= 0 && gone.contains(events.line(need)))) {
          gone.add(events.line(event));
        }
      }
    }
    return IntStream.range(0, lines.size())
        .filter(index -> !gone.contains(index + 1))
        .mapToObj(lines::get)
        .collect(Collectors.joining("\n"));
  }

  /** The cycle closes, and each premise is a path over the edges before it. */
  private static void checkProof(Refutation refutation, List<Edge> assumed) {
    List<Edge> cycle = refutation.cycle();
    assertThat(cycle.isEmpty()).isEqualTo(!refutation.reason().isEmpty());
    for (int i = 0; i < cycle.size(); i++) {
      assertThat(cycle.get(i).to()).isEqualTo(cycle.get((i + 1) % cycle.size()).from());
    }
    List<Edge> known = new ArrayList<>(assumed);
    for (Edge edge : refutation.support()) {
      assertThat(edge.reason().premises())
          .allMatch(
              premise ->
                  premise.reads()
                      ? premise.to().kind() == Kind.LOAD
                          && premise.from().value().equals(premise.to().value())
                      : premise.from().thread() == Node.INIT
                          || reaches(known, premise.from(), premise.to()));
      known.add(edge);
    }
    refutation.cases().forEach(side -> checkProof(side.refutation(), List.of(side.assumption())));
  }

  private static boolean reaches(List<Edge> edges, Node from, Node to) {
    return edges.stream()
        .anyMatch(
            edge ->
                edge.from().equals(from)
                    && (edge.to().equals(to)
                        || reaches(
                            edges.stream().filter(rest -> !rest.from().equals(from)).toList(),
                            edge.to(),
                            to)));
  }
}
