package stoat.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import stoat.base.InputException;
import stoat.engine.Enumerator;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Inquiry;
import stoat.engine.replay.Serialization;
import stoat.execution.ExplainOptions;
import stoat.execution.Explanation;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.execution.Violation;
import stoat.execution.Witness;
import stoat.program.Condition;
import stoat.program.Instruction;
import stoat.program.NodeNames;
import stoat.program.Program;
import stoat.program.Spelling;
import stoat.program.ThreadCode;
import stoat.table.Table;
import stoat.work.Deadline;
import stoat.work.DeepStack;
import stoat.work.Progress;

/** Explains the outcome that a program asks about: for {@code forall}, its counterexample. */
public final class Explainer {
  private final Program program;
  private final Table table;
  private final Options options;
  private final Deadline deadline;

  public Explainer(Program program, Table table, Options options, Progress progress) {
    this.program = program;
    this.table = table;
    this.options = options.withSummary(true).withFirst(false);
    this.deadline = new Deadline(options.timeout(), progress);
  }

  public Explanation explain(ExplainOptions what) {
    return DeepStack.deep(() -> explainHere(what));
  }

  private Explanation explainHere(ExplainOptions what) {
    checkNames(what.proposal());
    Enumerator enumerator = new Enumerator(program, table, options, deadline);
    Condition outcome = program.question().outcome();
    List<FoundExecution> allowed = new ArrayList<>();
    // Under rules and relaxed, a witness that has a serialization is the better one.
    Result search =
        enumerator.find(
            outcome,
            trace -> {
              if (allowed.isEmpty() || trace.serializable()) {
                allowed.add(0, trace);
              }
              return !trace.serializable();
            });
    Status status = search.status();
    List<Explanation.Mishap> mishaps = enumerator.mishaps();
    Witness witness = allowed.isEmpty() ? null : witness(allowed.get(0), what.limit());

    List<Violation> violations = new ArrayList<>();
    Status listing =
        enumerator.violations(
            what.all() ? Condition.always() : outcome,
            trace -> violations.size() < what.limit() && violations.add(violation(trace, what)));
    if (deadline.hasPassed()) {
      status = Status.TIMEOUT;
    } else if (status == Status.STOPPED) {
      status = Status.COMPLETE;
    }
    return new Explanation(
        status, witness, List.copyOf(violations), listing != Status.COMPLETE, search, mishaps);
  }

  /** A typing slip in a proposal must not turn into the verdict "not enough". */
  private void checkNames(Set<String> proposal) {
    Set<String> known = new LinkedHashSet<>();
    for (ThreadCode thread : program.threads()) {
      NodeNames names = new NodeNames(thread);
      for (Instruction instruction : thread.instructions()) {
        if (instruction instanceof Instruction.Atomic) {
          known.addAll(List.of(names.of(instruction), NodeNames.commit(names.of(instruction))));
        } else if (instruction instanceof Instruction.Load
            || instruction instanceof Instruction.Store) {
          known.add(names.of(instruction));
        }
      }
    }
    program.memory().keySet().forEach(location -> known.add("final." + location));
    for (String name : proposal) {
      if (!known.contains(name.replaceAll(":[0-9]+", ""))) {
        throw new InputException(
            program.source().name(),
            "there is no Load, Store, Trans or Commit named "
                + name
                + " to roll back"
                + Spelling.hint(name, known));
      }
    }
  }

  private Witness witness(FoundExecution trace, int limit) {
    Serialization serialization = new Serialization(trace);
    FencePlaces places = new FencePlaces(program);
    MinimalSets.Found fences =
        MinimalSets.among(places.size(), chosen -> forbids(places.fenced(chosen)), deadline)
            .smallest(limit);
    List<List<Node>> sets =
        fences.sets().stream()
            .map(set -> set.stream().mapToObj(place -> places.node(place, trace)).toList())
            .toList();
    return new Witness(
        trace, serialization.order(), serialization.reordered(), sets, fences.more());
  }

  private boolean forbids(Program variant) {
    return new Enumerator(variant, table, options, deadline)
            .find(variant.question().outcome(), trace -> false)
            .graphs()
        == 0;
  }

  private Violation violation(FoundExecution trace, ExplainOptions what) {
    Inquiry inquiry = new Inquiry(trace);
    List<Node> loads = inquiry.loads();
    BitSet blame =
        MinimalSets.among(loads.size(), chosen -> !inquiry.allows(chosen), deadline).oneSmall();
    List<BitSet> needs = IntStream.range(0, loads.size()).mapToObj(inquiry::needs).toList();
    BitSet run = new MinimalSets(needs, chosen -> !inquiry.allowsRun(chosen), deadline).oneSmall();
    Inquiry.Refuted refuted = inquiry.refute(blame);
    Rollbacks rollbacks = new Rollbacks(trace, inquiry, options.semantics());
    Rollbacks.Found found = rollbacks.minimal(what, deadline);
    return new Violation(
        refuted.execution(),
        refuted.refutation(),
        select(loads, blame),
        select(loads, run),
        found.sets(),
        found.more(),
        what.proposal().isEmpty() ? null : rollbacks.judge(what.proposal()));
  }

  private static List<Node> select(List<Node> nodes, BitSet chosen) {
    return chosen.stream().mapToObj(nodes::get).toList();
  }
}
