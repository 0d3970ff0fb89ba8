package stoat.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoat.base.Kind;
import stoat.engine.Enumerator;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Inquiry;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Races;
import stoat.execution.Races.Mark;
import stoat.execution.Races.Race;
import stoat.execution.Semantics;
import stoat.execution.Status;
import stoat.program.Condition;
import stoat.program.Instruction;
import stoat.program.NodeNames;
import stoat.program.Program;
import stoat.program.ThreadCode;
import stoat.rewrite.Rewriting;
import stoat.table.Tables;
import stoat.work.Deadline;
import stoat.work.DeepStack;
import stoat.work.Progress;

/**
 * Finds data races under ss, sss and sfs: two accesses to one location from different threads, at
 * least one a Store and at least one outside any transaction, that some allowed execution and
 * transaction order leave unordered.
 */
public final class RaceFinder {
  private static final int MOST_MARKINGS = 1000;
  private static final int AUTO_BOUND = 2;
  private static final List<String> MARKS =
      List.of(Instruction.Atomic.ACQUIRING, Instruction.Atomic.RELEASING);

  private final Program program;
  private final Options options;
  private final Deadline deadline;
  private boolean bounded;

  /** The semantics must be one that uses no table. */
  public RaceFinder(Program program, Options options, Progress progress) {
    if (options.semantics().usesTable()) {
      throw new IllegalArgumentException("races are defined under ss, sss and sfs only");
    }
    // A filter hides final states; it does not stop a race from happening.
    this.program = program.withQuestion(program.question().unfiltered());
    // An idle iteration adds no state, but it may race, so the loops keep theirs.
    Integer bound = options.unroll() != null ? options.unroll() : program.unroll();
    this.options =
        (bound != null && bound == Options.AUTO ? options.withUnroll(AUTO_BOUND) : options)
            .withSummary(true)
            .withFirst(false);
    this.deadline = new Deadline(options.timeout(), progress);
  }

  public Races find() {
    return DeepStack.deep(this::findHere);
  }

  private Races findHere() {
    List<Race> races = races(program, options.semantics(), Integer.MAX_VALUE);
    List<Mark> marks = new ArrayList<>();
    IdentityHashMap<Instruction, Integer> firstMarks = new IdentityHashMap<>();
    for (ThreadCode thread : program.threads()) {
      NodeNames names = new NodeNames(thread);
      for (Instruction instruction : thread.instructions()) {
        if (instruction instanceof Instruction.Atomic && !Rewriting.isExpansion(instruction)) {
          firstMarks.put(instruction, marks.size());
          MARKS.forEach(
              mark ->
                  marks.add(
                      new Mark(names.of(instruction), mark, instruction.origin().position())));
        }
      }
    }
    // With every mark, sss is ss: so no choice is found just if the program races under ss.
    MinimalSets.Found found =
        MinimalSets.among(
                marks.size(),
                chosen -> races(marked(firstMarks, chosen), Semantics.SSS, 1).isEmpty(),
                deadline)
            .smallest(MOST_MARKINGS);
    Status status = bounded ? Status.BOUNDED : Status.COMPLETE;
    return new Races(
        deadline.hasPassed() ? Status.TIMEOUT : status,
        races,
        found.sets().stream().map(set -> set.stream().mapToObj(marks::get).toList()).toList(),
        found.more());
  }

  private Program marked(IdentityHashMap<Instruction, Integer> firstMarks, BitSet chosen) {
    return Rewriting.apply(
        program,
        (original, rewritten) -> {
          Integer first = firstMarks.get(original);
          if (first == null) {
            return List.of(rewritten);
          }
          Set<String> tags =
              IntStream.range(0, MARKS.size())
                  .filter(i -> chosen.get(first + i))
                  .mapToObj(MARKS::get)
                  .collect(Collectors.toSet());
          return List.of(
              new Instruction.Atomic(original.origin(), tags, rewritten.blocks().get(0)));
        });
  }

  private List<Race> races(Program variant, Semantics semantics, int most) {
    Map<String, Race> races = new LinkedHashMap<>();
    Enumerator enumerator =
        new Enumerator(variant, Tables.named("sc"), options.withSemantics(semantics), deadline);
    bounded |=
        enumerator
                .find(
                    Condition.always(),
                    trace -> {
                      collect(trace, races);
                      return races.size() < most;
                    })
                .status()
            == Status.BOUNDED;
    Comparator<Node> byPlace =
        Comparator.comparingInt(Node::thread)
            .thenComparingInt(node -> Objects.requireNonNull(node.position()).line())
            .thenComparingInt(Node::id);
    return races.values().stream()
        .sorted(Comparator.comparing(Race::first, byPlace).thenComparing(Race::second, byPlace))
        .toList();
  }

  private static void collect(FoundExecution trace, Map<String, Race> races) {
    Inquiry inquiry = new Inquiry(trace);
    List<Node> accesses =
        trace.nodes().stream()
            .filter(node -> node.thread() >= 0 && node.kind().isAccess())
            .toList();
    for (Node first : accesses) {
      for (Node second : accesses) {
        if (first.thread() < second.thread() && conflict(first, second)) {
          races.computeIfAbsent(
              first + " " + second, pair -> inquiry.race(first, second).orElse(null));
        }
      }
    }
  }

  private static boolean conflict(Node a, Node b) {
    return Objects.equals(a.location(), b.location())
        && (a.kind() == Kind.STORE || b.kind() == Kind.STORE)
        && (a.transaction() < 0 || b.transaction() < 0);
  }
}
