package stoat.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.engine.Enumerator;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Guide;
import stoat.engine.replay.Inquiry;
import stoat.execution.Explanation.Cause;
import stoat.execution.Node;
import stoat.program.Condition;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Word;
import stoat.work.Deadline;

/**
 * Searches for violations cause by cause: once a cause is known, the search skips whatever holds
 * it. It first looks among the executions of the weakest sane machine, whose violations only the
 * table's cells forbid.
 */
final class Causes {
  /** For each of the two searches: the choices of source that it may try, and causes to find. */
  private static final int PATIENCE = 200_000;

  private static final int MOST = 300;

  /** What it costs to set up a search for one execution, in choices of source. */
  private static final int SETTING_UP = 200;

  /** Keeps nothing in order but the accesses of one thread to one location. */
  private static final Table WEAKEST =
      new Table("weakest", "", List.of(), List.of(), List.of())
          .with(cell(Kind.LOAD, Kind.LOAD, Word.COHERENT))
          .with(cell(Kind.LOAD, Kind.STORE, Word.ALIAS))
          .with(cell(Kind.STORE, Kind.LOAD, Word.FORWARD))
          .with(cell(Kind.STORE, Kind.STORE, Word.ALIAS));

  private final Enumerator enumerator;
  private final Condition outcome;
  private final Deadline deadline;
  private final Map<String, Found> found = new LinkedHashMap<>();
  private boolean more;

  /** A violation with the Loads to blame for it, which are given as {@link Inquiry} has them. */
  record Blamed(FoundExecution trace, Inquiry inquiry, BitSet blame) {
    List<Node> loads() {
      List<Node> loads = inquiry.loads();
      return blame.stream().mapToObj(loads::get).toList();
    }

    /** Equal for violations with one cause. */
    String cause() {
      return loads().stream()
          .map(load -> load + " " + trace.describeSources(load))
          .sorted()
          .toList()
          .toString();
    }
  }

  /** {@code decisive} says that the weakest machine allows the example. */
  record Found(Blamed example, Inquiry.Refuted refuted, Outline outline, boolean decisive) {}

  Causes(Enumerator enumerator, Condition outcome, Deadline deadline) {
    this.enumerator = enumerator;
    this.outcome = outcome;
    this.deadline = deadline;
  }

  private static Cell cell(Kind first, Kind second, Word word) {
    return new Cell(Heading.plain(first), Heading.plain(second), Set.of(word));
  }

  void search(boolean usesTable) {
    if (usesTable) {
      searchWeakest();
    }
    Guide guide = Guide.within(PATIENCE);
    found.values().forEach(known -> guide.avoid(known.example().trace(), known.example().loads()));
    int most = found.size() + MOST;
    enumerator.violations(
        outcome, guide, trace -> learn(trace, guide, false) && found.size() < most);
    more |= guide.gaveUp() || found.size() >= most;
  }

  private void searchWeakest() {
    Guide guide = Guide.within(PATIENCE);
    try {
      enumerator
          .under(WEAKEST)
          .sample(
              outcome,
              guide,
              allowed -> {
                guide.spend(SETTING_UP);
                enumerator.violations(
                    outcome, Guide.following(allowed), trace -> !learn(trace, guide, true));
                return found.size() < MOST;
              });
    } catch (InputException faultsThere) {
      // The program need not be safe on that machine. The other search finds the causes too.
      return;
    }
    more |= found.size() >= MOST;
  }

  private boolean learn(FoundExecution trace, Guide guide, boolean decisive) {
    Blamed blamed = blame(trace);
    guide.spend(SETTING_UP);
    if (add(blamed, decisive)) {
      guide.avoid(trace, blamed.loads());
    }
    return true;
  }

  Blamed blame(FoundExecution trace) {
    Inquiry inquiry = new Inquiry(trace);
    int loads = inquiry.loads().size();
    return new Blamed(
        trace,
        inquiry,
        MinimalSets.among(loads, chosen -> !inquiry.allows(chosen), deadline).oneSmall());
  }

  /** Notes the cause of a violation, and returns whether it is new. */
  boolean add(Blamed blamed, boolean decisive) {
    String cause = blamed.cause();
    if (found.containsKey(cause)) {
      return false;
    }
    Inquiry.Refuted refuted = blamed.inquiry().refute(blamed.blame());
    found.put(cause, new Found(blamed, refuted, new Outline(refuted, blamed.loads()), decisive));
    return true;
  }

  boolean hasMore() {
    return more || deadline.hasPassed();
  }

  /** What a person should read first comes first, and causes of one pattern stand together. */
  List<Found> ranked() {
    List<Found> sorted = new ArrayList<>(found.values());
    sorted.sort(
        Comparator.comparing((Found each) -> each.outline().basis())
            .thenComparing(each -> !each.decisive())
            .thenComparingInt(each -> each.outline().threads())
            .thenComparingInt(each -> each.outline().depth())
            .thenComparingInt(each -> each.outline().size()));
    Map<String, List<Found>> patterns = new LinkedHashMap<>();
    for (Found each : sorted) {
      patterns.computeIfAbsent(each.outline().pattern(), none -> new ArrayList<>()).add(each);
    }
    return patterns.values().stream().flatMap(List::stream).toList();
  }

  static List<Cause> described(List<Found> ranked) {
    Map<String, Integer> patterns = new HashMap<>();
    List<Cause> causes = new ArrayList<>();
    for (Found each : ranked) {
      patterns.putIfAbsent(each.outline().pattern(), patterns.size());
      causes.add(
          new Cause(
              each.outline().basis(),
              patterns.getOrDefault(each.outline().pattern(), 0),
              each.example().loads(),
              each.refuted().execution(),
              each.refuted().refutation()));
    }
    return List.copyOf(causes);
  }
}
