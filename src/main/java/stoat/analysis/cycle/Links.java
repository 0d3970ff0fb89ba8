package stoat.analysis.cycle;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.analysis.search.Effort;
import stoat.audit.Bound;
import stoat.base.Kind;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Word;

/**
 * Lists a table's links: the segments from one access to another that it orders, that it would not
 * order with any instruction, tag, dependency or transaction less, and that are not two links end
 * to end. Whatever the table orders in any program, it orders by a chain of links.
 *
 * <p>The search follows the cells: it adds a step only if the entry precedes it, and only if all
 * the steps so far are needed for that. So no segment comes up twice.
 */
final class Links {
  private final Table table;
  private final LocalOrder order;
  private final Bound bound;
  private final Effort effort;
  private final List<Opcode> fencesIn;
  private final List<Opcode> fencesOut;
  private final List<Opcode> entries;
  private final List<Opcode> exits;
  private final List<Opcode> transactions;
  private final List<Stretch> found = new ArrayList<>();

  private Links(Table table, LocalOrder order, Bound bound, Effort effort) {
    this.table = table;
    this.order = order;
    this.bound = bound;
    this.effort = effort;
    entries = accesses(table.rows());
    exits = accesses(table.columns());
    transactions = transactions(table);
    fencesIn = opcodes(table.columns(), Kind.FENCE);
    fencesOut = opcodes(table.rows(), Kind.FENCE);
  }

  /** The links of a table, the plainest first. */
  static List<Stretch> of(Table table, LocalOrder order, Bound bound, Effort effort) {
    Links links = new Links(table, order, bound, effort);
    for (Opcode opcode : links.entries) {
      for (StretchStep entry :
          links.placed(new StretchStep(opcode, 0, StretchStep.Use.NONE, null), null)) {
        links.extend(Stretch.of(entry), bound.between());
      }
    }
    links.found.sort(Comparator.comparingInt(Stretch::clutter));
    return links.found;
  }

  /** Goes on from a start whose last step the entry precedes, or which ends in an aside. */
  private void extend(Stretch start, int room) {
    finish(start);
    if (room > 0) {
      for (StretchStep step : fillersAfter(start)) {
        Stretch longer = start.plus(step);
        if (needed(longer)) {
          extend(longer, room - 1);
        }
      }
    }
    if (start.exit().produces()
        && !endsInAside(start)
        && start.accesses() + 2 <= bound.accesses()) {
      for (StretchStep aside : asides(start.freshLocation())) {
        extend(start.plus(aside), room);
      }
    }
  }

  private void finish(Stretch start) {
    StretchStep last = start.exit();
    for (Opcode opcode : exits) {
      boolean load = opcode.kind() == Kind.LOAD;
      for (StretchStep exit :
          forms(
              new StretchStep(opcode, start.freshLocation(), StretchStep.Use.NONE, null), start)) {
        Stretch link = start.plus(exit);
        keep(link);
        if (start.accesses() == 1) {
          keep(link.folded());
        }
        // A Store that follows at the same location is ordered by that fact, under any table.
        if (load && (start.accesses() == 1 || last.kind() == Kind.STORE)) {
          keep(start.plus(exit.at(start.accesses() == 1 ? 0 : last.location())));
        }
      }
    }
  }

  private void keep(Stretch link) {
    if (needed(link)) {
      found.add(link);
    }
  }

  /** Whether the table orders a segment, and no simpler one. */
  private boolean needed(Stretch segment) {
    effort.spend();
    if (!order.orders(segment)) {
      return false;
    }
    List<StretchStep> steps = segment.steps();
    int last = steps.size() - 1;
    for (int i = last; i >= 0; i--) {
      StretchStep step = steps.get(i);
      if (i > 0 && i < last && (order.orders(segment.without(i)) || splits(segment, i))) {
        return false;
      }
      if (step.use() != StretchStep.Use.NONE
          && order.orders(segment.with(i, step.using(StretchStep.Use.NONE)))) {
        return false;
      }
      // A filler at the end may need its tags and its transaction for the step to come.
      boolean open = !segment.exit().kind().isAccess();
      if ((!(open && i == last) && hasSpareTag(segment, i))
          || (!(open && step.joins(segment.exit())) && hasSpareTransaction(segment, step))) {
        return false;
      }
    }
    return true;
  }

  private boolean splits(Stretch segment, int index) {
    return segment.steps().get(index).kind().isAccess()
        && order.reaches(segment, 0, index)
        && order.reaches(segment, index, segment.steps().size() - 1);
  }

  private boolean hasSpareTag(Stretch segment, int index) {
    StretchStep step = segment.steps().get(index);
    for (Opcode weaker : step.opcode().weaker()) {
      if (order.orders(segment.with(index, step.as(weaker)))) {
        return true;
      }
    }
    return false;
  }

  private boolean hasSpareTransaction(Stretch segment, StretchStep step) {
    StretchStep.Transaction transaction = step.transaction();
    if (transaction == null) {
      return false;
    }
    for (Opcode weaker : transaction.trans.weaker()) {
      if (order.orders(moved(segment, step, new StretchStep.Transaction(weaker)))) {
        return true;
      }
    }
    return step.kind() != Kind.TRANS && order.orders(moved(segment, step, null));
  }

  /** The segment with all of one step's transaction put in another, or in none. */
  private static Stretch moved(
      Stretch segment, StretchStep member, StretchStep.@Nullable Transaction to) {
    List<StretchStep> steps = new ArrayList<>(segment.steps());
    steps.replaceAll(step -> step.joins(member) ? step.in(to) : step);
    return new Stretch(steps, segment.stale());
  }

  private static boolean endsInAside(Stretch start) {
    return start.steps().size() > 1 && start.exit().kind().isAccess();
  }

  /**
   * The accesses that stand beside the path: {@code address} and {@code forward} order the producer
   * of such an access's operand, and not the access itself.
   */
  private List<StretchStep> asides(int location) {
    Map<String, StretchStep> asides = new LinkedHashMap<>();
    for (Cell cell : table.cells()) {
      Opcode opcode = opcode(cell.row());
      boolean forward = cell.words().contains(Word.FORWARD);
      if (forward || cell.words().contains(Word.ADDRESS)) {
        asides.put(opcode.key(), new StretchStep(opcode, location, StretchStep.Use.ADDRESS, null));
      }
      if (forward) {
        asides.put(
            opcode.key() + " value",
            new StretchStep(opcode, location, StretchStep.Use.VALUE, null));
      }
    }
    return new ArrayList<>(asides.values());
  }

  private List<StretchStep> fillersAfter(Stretch start) {
    List<StretchStep> steps = new ArrayList<>();
    for (StretchStep full : forms(StretchStep.of(Kind.FENCE), start)) {
      // What does not precede a full fence precedes no fence.
      if (order.orders(start.plus(full))) {
        steps.addAll(fences(start, full));
      }
    }
    steps.addAll(forms(StretchStep.of(Kind.OP), start));
    steps.addAll(forms(StretchStep.of(Kind.BRANCH), start));
    for (Opcode trans : transactions) {
      steps.add(StretchStep.of(Kind.TRANS).in(new StretchStep.Transaction(trans)));
    }
    return steps;
  }

  /** A fence is left by a row and entered by a column, so two tags at most can matter. */
  private Collection<StretchStep> fences(Stretch start, StretchStep full) {
    Map<Set<String>, StretchStep> fences = new LinkedHashMap<>();
    for (Opcode out : fencesOut) {
      boolean entered = !out.tags().isEmpty() && order.orders(start.plus(full.as(out)));
      for (Opcode in : entered ? List.of(out) : fencesIn) {
        Opcode both = in.with(out.tags());
        fences.putIfAbsent(both.tags(), full.as(both));
      }
    }
    return fences.values();
  }

  /** A next step with each dependency that it can have, and in each place that it can have. */
  private List<StretchStep> forms(StretchStep step, Stretch start) {
    StretchStep last = start.exit();
    List<StretchStep> forms = placed(step, last);
    if (last.produces()) {
      if (step.kind().isAccess()) {
        forms.addAll(placed(step.using(StretchStep.Use.ADDRESS), last));
      }
      if (step.kind() != Kind.LOAD && step.kind() != Kind.FENCE) {
        forms.addAll(placed(step.using(StretchStep.Use.VALUE), last));
      }
    }
    return forms;
  }

  /** A step outside any transaction, in a new one, and in that of the step before. */
  private List<StretchStep> placed(StretchStep step, @Nullable StretchStep last) {
    List<StretchStep> placed = new ArrayList<>(List.of(step));
    for (Opcode trans : transactions) {
      placed.add(step.in(new StretchStep.Transaction(trans)));
    }
    if (last != null && last.transaction() != null && last.kind() != Kind.TRANS) {
      placed.add(step.in(last.transaction()));
    }
    return placed;
  }

  /** An end of a link has one edge, so one tag at most can matter. */
  private static List<Opcode> accesses(List<Heading> headings) {
    List<Opcode> opcodes = new ArrayList<>();
    for (Kind kind : StretchStep.ACCESSES) {
      opcodes.addAll(opcodes(headings, kind));
    }
    return opcodes;
  }

  /** The tags of a transaction are those of its Trans and of its Commit. */
  private static List<Opcode> transactions(Table table) {
    Map<Set<String>, Opcode> transactions = new LinkedHashMap<>();
    for (Opcode in : opcodes(table.columns(), Kind.TRANS, Kind.COMMIT)) {
      for (Opcode out : opcodes(table.rows(), Kind.TRANS, Kind.COMMIT)) {
        Opcode both = in.with(out.tags()).as(Kind.TRANS);
        transactions.putIfAbsent(both.tags(), both);
      }
    }
    return new ArrayList<>(transactions.values());
  }

  private static List<Opcode> opcodes(List<Heading> headings, Kind... kinds) {
    List<Opcode> opcodes = new ArrayList<>(List.of(Opcode.of(kinds[0])));
    for (Heading heading : headings) {
      if (List.of(kinds).contains(heading.kind()) && BlindSpots.optional(heading)) {
        opcodes.add(opcode(heading));
      }
    }
    return opcodes;
  }

  /** The plainest instruction that matches a heading, as far as a program can choose. */
  static Opcode opcode(Heading heading) {
    String tag = heading.tag();
    return tag != null && BlindSpots.optional(heading)
        ? Opcode.of(heading.kind(), tag)
        : Opcode.of(heading.kind());
  }
}
