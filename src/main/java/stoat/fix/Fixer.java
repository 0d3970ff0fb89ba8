package stoat.fix;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.execution.fix.Repair;
import stoat.execution.fix.Repair.Change;
import stoat.execution.fix.Repair.Flaw;
import stoat.execution.fix.Repair.Mend;
import stoat.execution.fix.Repair.Prognosis;
import stoat.fix.Examiner.Complaint;
import stoat.fix.Examiner.Exhibit;
import stoat.fix.Examiner.Report;
import stoat.fix.Workshop.Edit;
import stoat.input.Programs;
import stoat.program.Instruction;
import stoat.program.Program;
import stoat.program.Source;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;
import stoat.work.Deadline;
import stoat.work.DeepStack;

/**
 * Mends a program. It tries the cheapest set of edits that meets every demand so far. If a
 * counterexample is left, it adds all the edits that leave that execution allowed; any mend must
 * then hold one of the others, which is the next demand. An edit only adds order, so the first set
 * without a counterexample is a cheapest one.
 */
public final class Fixer {
  private static final int MOST_ALTERNATIVES = 3;

  /** The variants that the search for alternatives may try. */
  private static final int PATIENCE = 400;

  /** Makes a cost outweigh any sum of {@link Edit#excess}. */
  private static final long COST_UNIT = 1 << 20;

  private final Program program;
  private final Table table;
  private final Options options;
  private final Deadline deadline;
  private final boolean pairs;
  private final Workshop workshop;
  private final List<Edit> edits;
  private final Examiner examiner;
  private final List<BitSet> demands = new ArrayList<>();
  private final Set<Complaint> incurable = new LinkedHashSet<>();
  private long patience = Long.MAX_VALUE;

  public Fixer(Program written, Table table, Options options, Deadline deadline) {
    pairs = needsPairs(written, table);
    Source source = written.source();
    program = pairs ? reread(written, source.text().stripTrailing() + "\natomics pair\n") : written;
    this.table = table;
    this.options = options;
    this.deadline = deadline;
    workshop =
        program.architecture() == null
            ? new StoatWorkshop(program.source(), table)
            : new LitmusWorkshop(program, table);
    edits = workshop.edits();
    examiner = new Examiner(table, options.withSymmetry(true), deadline);
  }

  /** A mend that counts on a {@code cas} being a transaction would be wrong on Arm. */
  private static boolean needsPairs(Program program, Table table) {
    return program.architecture() == null
        && program.atomics() == null
        && table.has(Word.PAIRED)
        && program.threads().stream()
            .flatMap(thread -> thread.instructions().stream())
            .anyMatch(it -> it instanceof Instruction.Atomic atomic && !atomic.isBlock());
  }

  /** The program that is mended: the one given, with {@code atomics pair} if it needs that. */
  public Program program() {
    return program;
  }

  public Repair fix() {
    return DeepStack.deep(this::fixHere);
  }

  private Repair fixHere() {
    Report before = examiner.examine(program, Set.of(), true);
    Set<Complaint> complaints = new LinkedHashSet<>(before.exhibits().keySet());
    if (!complaints.isEmpty()) {
      BitSet all = new BitSet();
      all.set(0, edits.size());
      Report strongest = examiner.examine(variant(all), Set.of(), true);
      if (strongest.fault() != null) {
        throw Objects.requireNonNullElse(before.fault(), strongest.fault());
      }
      incurable.addAll(strongest.exhibits().keySet());
      complaints.addAll(incurable);
    }
    List<Flaw> flaws = diagnose(complaints);
    BitSet best = incurable.containsAll(complaints) ? null : cheapest(new BitSet());
    Result checked = best == null ? before.result() : check(best);
    if (deadline.hasPassed() || checked == null) {
      List<Flaw> seen =
          complaints.stream()
              .map(it -> new Flaw(it.symptom(), it.line(), Prognosis.UNKNOWN))
              .toList();
      return new Repair(Status.TIMEOUT, seen, null, List.of(), false, 0, pairs);
    }
    List<Mend> alternatives = best == null ? List.of() : alternatives(best);
    return new Repair(
        checked.status() == Status.BOUNDED ? Status.BOUNDED : Status.COMPLETE,
        flaws,
        best == null ? null : mend(best),
        alternatives,
        checked.settled(),
        checked.unroll(),
        pairs);
  }

  private List<Flaw> diagnose(Set<Complaint> complaints) {
    Set<Complaint> hopeless =
        incurable.isEmpty() || !options.semantics().usesTable()
            ? incurable
            : new Examiner(Tables.named("sc"), options.withSymmetry(true), deadline)
                .examine(program, Set.of(), true)
                .exhibits()
                .keySet();
    List<Flaw> flaws = new ArrayList<>();
    for (Complaint complaint : complaints) {
      Prognosis prognosis = Prognosis.CURABLE;
      if (incurable.contains(complaint)) {
        prognosis = hopeless.contains(complaint) ? Prognosis.HOPELESS : Prognosis.OUT_OF_REACH;
      }
      flaws.add(new Flaw(complaint.symptom(), complaint.line(), prognosis));
    }
    return List.copyOf(flaws);
  }

  /** Null if the other edits are not enough, or if time or patience runs out. */
  private @Nullable BitSet cheapest(BitSet banned) {
    long[] prices =
        edits.stream()
            .mapToLong(edit -> edit.change().cost() * COST_UNIT + edit.excess())
            .toArray();
    while (patience > 0) {
      BitSet chosen = Cheapest.meeting(demands, banned, prices, deadline);
      Exhibit exhibit = chosen == null ? null : counterexample(chosen);
      if (chosen == null || deadline.hasPassed()) {
        return null;
      } else if (exhibit == null) {
        return chosen;
      }
      Predicate<BitSet> fails =
          examiner.persists(exhibit, variant(chosen))
              ? more -> examiner.persists(exhibit, variant(more))
              : more -> counterexample(more) != null;
      BitSet demand = grow(chosen, 0, edits.size(), fails);
      demand.flip(0, edits.size());
      demands.add(demand);
    }
    return null;
  }

  private @Nullable Exhibit counterexample(BitSet chosen) {
    return examiner.examine(variant(chosen), incurable, false).exhibits().values().stream()
        .findFirst()
        .orElse(null);
  }

  /** Adds as much of a range of edits as still fails, by halving: sites first, then within one. */
  private BitSet grow(BitSet set, int from, int to, Predicate<BitSet> fails) {
    BitSet larger = (BitSet) set.clone();
    larger.set(from, to);
    if (larger.equals(set) || deadline.hasPassed() || fails.test(larger)) {
      return larger;
    }
    int middle = (from + to) >>> 1;
    if (edits.get(from).site() != edits.get(to - 1).site()) {
      while (middle > from && edits.get(middle - 1).site() == edits.get(middle).site()) {
        middle--;
      }
      while (middle == from || edits.get(middle - 1).site() == edits.get(middle).site()) {
        middle++;
      }
    }
    return middle == from
        ? (BitSet) set.clone()
        : grow(grow(set, from, middle, fails), middle, to, fails);
  }

  /** Each does without something of the best: all its tags, or one of its sites. */
  private List<Mend> alternatives(BitSet best) {
    patience = PATIENCE;
    List<BitSet> bans = new ArrayList<>(List.of(matching(edit -> !edit.change().fence())));
    best.stream().forEach(one -> bans.add(matching(edit -> edit.site() == edits.get(one).site())));
    Set<BitSet> found = new LinkedHashSet<>();
    for (BitSet banned : bans) {
      BitSet other =
          found.size() < MOST_ALTERNATIVES && banned.intersects(best) ? cheapest(banned) : null;
      if (other != null && !found.contains(other) && check(other) != null) {
        found.add(other);
      }
    }
    return found.stream().map(this::mend).sorted(Comparator.comparingInt(Mend::cost)).toList();
  }

  private BitSet matching(Predicate<Edit> test) {
    BitSet set = new BitSet();
    for (int i = 0; i < edits.size(); i++) {
      set.set(i, test.test(edits.get(i)));
    }
    return set;
  }

  /** Reads the very text that will be printed, and runs it with the user's options. */
  private @Nullable Result check(BitSet chosen) {
    Program printed = reread(program, workshop.text(chosen, false));
    Set<Complaint> outcome = new LinkedHashSet<>(incurable);
    outcome.retainAll(Set.of(Examiner.OUTCOME));
    Report report = new Examiner(table, options, deadline).examine(printed, outcome, true);
    if (deadline.hasPassed()) {
      return null;
    }
    // The lines of assertions have moved, so the complaints are counted.
    if (report.fault() != null || report.exhibits().size() + outcome.size() > incurable.size()) {
      throw new IllegalStateException("the mended text does not behave as its trial did");
    }
    return report.result();
  }

  private Mend mend(BitSet chosen) {
    List<Change> changes =
        chosen.stream()
            .mapToObj(edit -> edits.get(edit).change())
            .sorted(Comparator.comparingInt(Change::line))
            .toList();
    return new Mend(changes, workshop.text(chosen, false));
  }

  private Program variant(BitSet chosen) {
    patience--;
    // Beside a full fence the others would only slow the search.
    BitSet needed = (BitSet) chosen.clone();
    int full = -1;
    for (int edit : chosen.stream().toArray()) {
      if (edits.get(edit).site() == full) {
        needed.clear(edit);
      } else if (edits.get(edit).change().cost() == Prices.FULL_FENCE) {
        full = edits.get(edit).site();
      }
    }
    return reread(program, workshop.text(needed, true));
  }

  private static Program reread(Program like, String text) {
    return Programs.read(new Source(like.source().name(), text), like.constants(), like.atomics())
        .withQuestion(like.question());
  }
}
