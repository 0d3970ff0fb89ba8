package stoat.analysis.cycle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.analysis.search.Distinguisher;
import stoat.analysis.search.Effort;
import stoat.audit.Bound;
import stoat.base.Kind;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.program.Program;
import stoat.program.Source;
import stoat.syntax.StoatReader;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Word;
import stoat.work.Progress;

/**
 * Finds a smallest program that some tables forbid and others allow.
 *
 * <p>Such a program has a cycle under the first tables, made of links and of edges between threads,
 * and one of the links is not ordered by the others. The rest of the cycle can give way to a single
 * observer of two accesses at most. So it is enough to try each such link as the start of the
 * cycle, which also leaves no rotation or renaming to repeat.
 */
public final class CycleSearch implements Distinguisher {
  private final Bound bound;
  private final Effort effort;
  private final IdentityHashMap<Table, LocalOrder> orders;
  private final IdentityHashMap<Table, List<Stretch>> links;

  /** Whether a program may have tags. */
  private final boolean tags;

  public CycleSearch(Bound bound, Progress progress) {
    this.bound = bound;
    this.effort = new Effort(progress);
    orders = new IdentityHashMap<>();
    links = new IdentityHashMap<>();
    tags = true;
  }

  private CycleSearch(CycleSearch tagged) {
    bound = tagged.bound;
    effort = tagged.effort;
    orders = tagged.orders;
    links = tagged.links;
    tags = false;
  }

  /** Whether a table allows the outcome that a {@code .stoat} text asks for. */
  public static boolean allows(Table table, String text) {
    Program program = StoatReader.read(new Source("generated program", text));
    return new Enumerator(program, table, Options.DEFAULT).run().positive() > 0;
  }

  /** Closes a segment with an observer that all the tables keep in order. */
  public Cycle close(Stretch segment, List<Table> tables) {
    return Cycle.close(segment, observer -> orderedBy(tables, observer) == tables.size());
  }

  @Override
  public Distinguisher untagged() {
    return new CycleSearch(this);
  }

  @Override
  public boolean overlooks(Cell cell, Table other) {
    return BlindSpots.hidesDifference(cell, other);
  }

  @Override
  public @Nullable Cycle smallest(List<Table> forbidding, List<Table> allowing) {
    List<Stretch> all = new ArrayList<>();
    for (Stretch link : linksOf(forbidding.get(0))) {
      if (tags) {
        all.addAll(weakenings(link, forbidding.get(0), allowing));
      } else if (!link.tagged()) {
        all.add(link);
      }
    }
    all.sort(Comparator.comparingInt(Stretch::clutter));
    List<Stretch> differing = new ArrayList<>(all);
    differing.removeIf(link -> !differs(link, forbidding, allowing));
    for (int accesses = 2; accesses <= bound.accesses(); accesses++) {
      Cycle found = firstConfirmed(differing, accesses, forbidding, allowing);
      for (int i = 0; found == null && i < differing.size(); i++) {
        List<Stretch> chains = chains(differing.get(i), all, accesses);
        found = firstConfirmed(chains, accesses, forbidding, allowing);
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  List<Stretch> linksOf(Table table) {
    return links.computeIfAbsent(table, key -> Links.of(key, order(key), bound, effort));
  }

  /** A link, and its forms that a tag makes weaker: a partial fence, a Store that forwards. */
  private static List<Stretch> weakenings(Stretch link, Table own, List<Table> others) {
    List<Stretch> forms = new ArrayList<>(List.of(link));
    for (Table other : others) {
      Set<String> tags = other.tags(Kind.FENCE);
      if (!tags.isEmpty()) {
        tags.addAll(own.tags(Kind.FENCE));
        forms.addAll(withPartialFences(link, tags));
      }
      if (link.returns() && !link.stale() && link.entry().kind() == Kind.STORE) {
        for (Cell cell : other.cells()) {
          if (cell.words().contains(Word.FORWARD)) {
            forms.add(tagged(tagged(link, 0, cell.row()), link.steps().size() - 1, cell.column()));
          }
        }
      }
    }
    return forms;
  }

  private static List<Stretch> withPartialFences(Stretch link, Set<String> tags) {
    List<Stretch> forms = new ArrayList<>();
    for (String tag : tags) {
      Stretch form = link;
      for (int i = 0; i < link.steps().size(); i++) {
        Opcode opcode = link.steps().get(i).opcode();
        if (opcode.kind() == Kind.FENCE && opcode.tags().isEmpty()) {
          form = tagged(form, i, new Heading(Kind.FENCE, tag));
          forms.add(form);
        }
      }
    }
    return forms;
  }

  private static Stretch tagged(Stretch link, int index, Heading heading) {
    StretchStep step = link.steps().get(index);
    return link.with(index, step.as(step.opcode().with(Links.opcode(heading).tags())));
  }

  /**
   * A link to a Load that sees what the entry wrote or saw cannot be observed alone. It needs a
   * link to another location after it and, if it starts at a Load, one from another location before
   * it.
   */
  private List<Stretch> chains(Stretch core, List<Stretch> all, int accesses) {
    List<Stretch> chains = new ArrayList<>();
    if (!core.returns() || core.stale() || accesses < 4) {
      return chains;
    }
    List<Stretch> starts = new ArrayList<>();
    if (core.entry().kind() == Kind.STORE) {
      starts.add(core);
    } else {
      for (Stretch link : all) {
        if (!link.returns() && link.exit().kind() == Kind.LOAD) {
          starts.add(link.then(core));
        }
      }
    }
    for (Stretch start : starts) {
      for (Stretch link : all) {
        int length = start.accesses() + link.accesses() - 1;
        if (!link.returns()
            && link.entry().kind() == Kind.LOAD
            && length <= accesses
            && length + 2 >= accesses) {
          effort.spend();
          chains.add(start.then(link));
        }
      }
    }
    chains.sort(Comparator.comparingInt(Stretch::clutter));
    return chains;
  }

  private @Nullable Cycle firstConfirmed(
      List<Stretch> segments, int accesses, List<Table> forbidding, List<Table> allowing) {
    for (Stretch whole : segments) {
      for (Stretch segment : closable(whole)) {
        if (Cycle.accesses(segment) == accesses && differs(segment, forbidding, allowing)) {
          Cycle cycle = close(segment, forbidding);
          if (cycle.threads() <= bound.threads() && confirmed(cycle, forbidding, allowing)) {
            return cycle;
          }
        }
      }
    }
    return null;
  }

  /** A long segment may also end at the location where it began, which saves accesses. */
  private static List<Stretch> closable(Stretch segment) {
    if (segment.returns()) {
      return segment.stale() ? List.of(segment) : List.of();
    }
    return segment.accesses() > 2 && segment.before(segment.steps().size() - 1) < 0
        ? List.of(segment, segment.folded())
        : List.of(segment);
  }

  private boolean differs(Stretch segment, List<Table> forbidding, List<Table> allowing) {
    effort.spend();
    return orderedBy(allowing, segment) == 0 && orderedBy(forbidding, segment) == forbidding.size();
  }

  private int orderedBy(List<Table> tables, Stretch segment) {
    int count = 0;
    for (Table table : tables) {
      count += order(table).orders(segment) ? 1 : 0;
    }
    return count;
  }

  private static boolean confirmed(Cycle cycle, List<Table> forbidding, List<Table> allowing) {
    return allowing.stream().allMatch(cycle::allowedBy)
        && forbidding.stream().noneMatch(cycle::allowedBy);
  }

  private LocalOrder order(Table table) {
    return orders.computeIfAbsent(table, LocalOrder::new);
  }
}
