package stoat.explain;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.engine.Enumerator;
import stoat.engine.replay.FoundExecution;
import stoat.execution.Execution;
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
import stoat.program.ThreadCode;
import stoat.table.Table;
import stoat.text.Spelling;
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
    this(program, table, options, new Deadline(options.timeout(), progress));
  }

  /** For one of several searches that share a deadline. */
  public Explainer(Program program, Table table, Options options, Deadline deadline) {
    this.program = program;
    this.table = table;
    this.options = options.withSummary(true).withFirst(false);
    this.deadline = deadline;
  }

  public Explanation explain(ExplainOptions what) {
    return DeepStack.deep(() -> explainHere(what));
  }

  /** A shortest allowed execution with the outcome, without fences; null if none is found. */
  public @Nullable Witness witness() {
    return DeepStack.deep(
            () -> {
              Enumerator enumerator = new Enumerator(program, table, options, deadline);
              Condition outcome = program.question().outcome();
              List<FoundExecution> allowed = new ArrayList<>();
              enumerator.sample(outcome, null, trace -> keep(trace, allowed));
              return allowed.stream()
                  .findFirst()
                  .map(first -> new ShortestWitness(enumerator, outcome, first).witness());
            })
        .orElse(null);
  }

  private Explanation explainHere(ExplainOptions what) {
    checkNames(what.proposal());
    Enumerator enumerator = new Enumerator(program, table, options, deadline);
    Condition outcome = program.question().outcome();
    List<FoundExecution> allowed = new ArrayList<>();
    Result search = enumerator.find(outcome, trace -> keep(trace, allowed));
    List<Explanation.Mishap> mishaps = enumerator.mishaps();
    ShortestWitness shortest =
        allowed.isEmpty() ? null : new ShortestWitness(enumerator, outcome, allowed.get(0));
    Witness witness = shortest == null ? null : withFences(shortest.witness(), what.limit());

    Condition asked = what.all() ? Condition.always() : outcome;
    Causes causes = new Causes(enumerator, asked, deadline);
    if (witness == null || !what.brief()) {
      causes.search(options.semantics().usesTable());
    }
    Violations violations = new Violations(causes, what, options.semantics(), deadline);
    boolean more = enumerator.violations(asked, violations::add) != Status.COMPLETE;
    List<Causes.Found> ranked = causes.ranked();
    List<Violation> listed = violations.listed(ranked);
    Status status = search.status() == Status.STOPPED ? Status.COMPLETE : search.status();
    return new Explanation(
        deadline.hasPassed() ? Status.TIMEOUT : status,
        witness,
        listed,
        more,
        search,
        mishaps,
        shortest != null && shortest.isCertain(),
        violations.count(),
        Causes.described(ranked),
        causes.hasMore());
  }

  /** Under rules and relaxed, the search goes on for a witness that has a serialization. */
  private static boolean keep(FoundExecution trace, List<FoundExecution> allowed) {
    if (allowed.isEmpty() || trace.serializable()) {
      allowed.add(0, trace);
    }
    return !trace.serializable();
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

  private Witness withFences(Witness witness, int limit) {
    Execution trace = witness.execution();
    FencePlaces places = new FencePlaces(program);
    MinimalSets.Found fences =
        MinimalSets.among(places.size(), chosen -> forbids(places.fenced(chosen)), deadline)
            .smallest(limit);
    List<List<Node>> sets =
        fences.sets().stream()
            .map(set -> set.stream().mapToObj(place -> places.node(place, trace)).toList())
            .toList();
    return new Witness(trace, witness.serialization(), witness.reordered(), sets, fences.more());
  }

  private boolean forbids(Program variant) {
    return new Enumerator(variant, table, options, deadline)
            .sample(variant.question().outcome(), null, trace -> false)
        != Status.STOPPED;
  }
}
