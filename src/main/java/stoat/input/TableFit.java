package stoat.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.program.Instruction;
import stoat.program.Origin;
import stoat.program.Program;
import stoat.program.TagUse;
import stoat.program.ThreadCode;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;
import stoat.text.Spelling;

/** Finds the tags and Fences of a program that do not mean under a table what they seem to. */
final class TableFit {
  private static final List<Kind> ACCESSES = List.of(Kind.LOAD, Kind.STORE);

  /** The tags of an ordinary Load under every architecture. */
  private static final Set<String> RETURNS = Set.of("returns");

  private final Program program;
  private final Table table;
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> reported = new HashSet<>();

  /** The tagged headings that some node of the program may match, but for those of Fences. */
  private final Set<Heading> matched = new HashSet<>();

  TableFit(Program program, Table table) {
    this.program = program;
    this.table = table;
  }

  List<String> warnings() {
    List<Instruction.Fence> fences = new ArrayList<>();

    note(Kind.LOAD, RETURNS);
    for (ThreadCode thread : program.threads()) {
      for (Instruction instruction : thread.instructions()) {
        if (instruction instanceof Instruction.Fence fence) {
          fences.add(fence);
        } else if (instruction instanceof Instruction.Load load) {
          note(Kind.LOAD, load.tags());
        } else if (instruction instanceof Instruction.Store store) {
          note(Kind.STORE, store.tags());
        } else if (instruction instanceof Instruction.Atomic atomic) {
          note(Kind.TRANS, atomic.tags());
          note(Kind.COMMIT, atomic.tags());
        } else if (instruction instanceof Instruction.Start) {
          note(Kind.TRANS, Set.of(Instruction.Atomic.HTM));
          note(Kind.COMMIT, Set.of(Instruction.Atomic.HTM));
        }
      }
    }
    checkTags();
    checkAtomics();
    Set<Set<String>> checked = new HashSet<>();
    for (Instruction.Fence fence : fences) {
      if (checked.add(fence.tags()) && !checkIdle(fence, fences)) {
        checkWidened(fence);
      }
    }
    return warnings;
  }

  private void note(Kind kind, Set<String> tags) {
    for (String tag : tags) {
      matched.add(new Heading(kind, tag));
    }
  }

  /** A table with the word paired is for a machine whose atomics are weaker than transactions. */
  private void checkAtomics() {
    if (program.architecture() != null || program.atomics() != null || !table.has(Word.PAIRED)) {
      return;
    }
    for (ThreadCode thread : program.threads()) {
      for (Instruction instruction : thread.instructions()) {
        if (instruction instanceof Instruction.Atomic atomic && !atomic.isBlock()) {
          warn(
              atomic.origin().position(),
              "cas, swap and fetch_add are transactions here, but the table "
                  + table.name()
                  + " is for a machine whose atomics are pairs, which order less: the program may be"
                  + " called right and be wrong on Arm. Choose with 'atomics pair' or 'atomics"
                  + " transaction', or with --atomics");
          return;
        }
      }
    }
  }

  private void checkTags() {
    // The tag of a swap is on its Load and its Store, and it is enough that one of them knows it.
    Set<String> effective = new HashSet<>();
    List<TagUse> unknown = new ArrayList<>();
    for (TagUse use : program.tags()) {
      if (table.has(new Heading(use.kind(), use.tag()))) {
        effective.add(place(use.position()) + use.tag());
      } else {
        unknown.add(use);
      }
    }
    for (TagUse use : unknown) {
      String heading = use.kind() + "." + use.tag();
      if (effective.add(place(use.position()) + use.tag()) && reported.add(heading)) {
        boolean full = use.kind() == Kind.FENCE && isFull(table, Set.of(use.tag()));
        if (full) {
          reported.add("full " + place(use.position()));
        }
        warn(
            use.position(),
            "the table "
                + table.name()
                + " has no row or column "
                + heading
                + (full ? ", so this is a full fence" : ", so the tag has no effect")
                + Spelling.hint(use.tag(), new TreeSet<>(table.tags(use.kind()))));
      }
    }
  }

  /** Warns of a Fence that nothing can precede or nothing follow, and returns whether it is one. */
  private boolean checkIdle(Instruction.Fence fence, List<Instruction.Fence> fences) {
    boolean waits = false;
    boolean holds = false;
    List<Cell> waiting = new ArrayList<>();
    List<Cell> holding = new ArrayList<>();
    Cell lacking = null;
    for (Cell cell : table.cells()) {
      Heading row = cell.row();
      Heading column = cell.column();
      if (column.matches(Kind.FENCE, fence.tags()) && !occurs(row, fence, fences)) {
        lacking = cell;
      } else if (column.kind() == Kind.FENCE && occurs(row, fence, fences)) {
        waits |= column.matches(Kind.FENCE, fence.tags());
        waiting.add(cell);
      }
      if (row.kind() == Kind.FENCE && occurs(column, fence, fences)) {
        holds |= row.matches(Kind.FENCE, fence.tags());
        holding.add(cell);
      }
    }
    // RISC-V's fence.i is meant to order no access, and its table says so with an empty row.
    boolean meant =
        program.architecture() != null
            && fence.tags().equals(Set.of("i"))
            && table.tags(Kind.FENCE).contains("i");
    if ((waits && holds) || meant) {
      return meant;
    }
    warn(
        fence.origin().position(),
        "this Fence orders nothing under the table "
            + table.name()
            + ": "
            + (waits ? "" : "it waits for nothing" + lack(lacking) + advice(waiting, true))
            + (waits || holds ? "" : ". Also, ")
            + (holds ? "" : "it holds nothing back" + advice(holding, false)));
    return true;
  }

  private boolean occurs(Heading heading, Instruction.Fence self, List<Instruction.Fence> fences) {
    if (heading.kind() != Kind.FENCE) {
      return heading.tag() == null || matched.contains(heading);
    }
    for (Instruction.Fence other : fences) {
      if (!isSame(other.origin(), self.origin()) && heading.matches(Kind.FENCE, other.tags())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSame(Origin a, Origin b) {
    return a.position().line() == b.position().line()
        && a.position().column() == b.position().column()
        && Objects.equals(a.call(), b.call());
  }

  private static String lack(@Nullable Cell cell) {
    return cell == null
        ? ""
        : " (" + cell.column() + " waits for " + cell.row() + ", and the program has none)";
  }

  /**
   * Names the tags that would do, among cells that have a Fence as their column or else their row.
   */
  private static String advice(List<Cell> cells, boolean inColumn) {
    Set<String> tags = new LinkedHashSet<>();
    for (Cell cell : cells) {
      String tag = (inColumn ? cell.column() : cell.row()).tag();
      if (tag != null && cell.words().contains(Word.NEVER)) {
        tags.add(tag + " (" + (inColumn ? cell.row() : cell.column()) + ")");
      }
    }
    String verb = inColumn ? "wait for" : "hold back";
    return tags.isEmpty()
        ? ""
        : "; the tags that " + verb + " something are " + String.join(", ", tags);
  }

  /**
   * Warns if the table makes a partial fence of an architecture a full one, and that can matter.
   */
  private void checkWidened(Instruction.Fence fence) {
    if (program.architecture() == null
        || table.name().equals(program.defaultTable())
        || reported.contains("full " + place(fence.origin().position()))
        || !isFull(table, fence.tags())) {
      return;
    }
    Table own = Tables.named(program.defaultTable());
    for (Kind first : ACCESSES) {
      for (Kind second : ACCESSES) {
        if (!orders(own, fence.tags(), first, second)
            && !never(table, first, tagsOf(first), second, tagsOf(second))
            && reported.add("widened " + fence.origin().text())) {
          warn(
              fence.origin().position(),
              "the table "
                  + table.name()
                  + " makes '"
                  + fence.origin().text()
                  + "' a full fence: it then keeps a "
                  + first
                  + " before a later "
                  + second
                  + ", which it does not under "
                  + own.name()
                  + (own.name().equals("rvwmo") && table.name().equals("tso")
                      ? "; for RISC-V with total store order, use the table ztso"
                      : ""));
        }
      }
    }
  }

  private static boolean isFull(Table table, Set<String> tags) {
    boolean full = true;
    for (Kind kind : ACCESSES) {
      full &= orders(table, tags, kind, kind);
    }
    return full;
  }

  private static boolean orders(Table table, Set<String> tags, Kind first, Kind second) {
    return never(table, first, tagsOf(first), Kind.FENCE, tags)
        && never(table, Kind.FENCE, tags, second, tagsOf(second));
  }

  private static Set<String> tagsOf(Kind access) {
    return access == Kind.LOAD ? RETURNS : Set.of();
  }

  private static boolean never(
      Table table, Kind first, Set<String> firstTags, Kind second, Set<String> secondTags) {
    for (Cell cell : table.matching(first, firstTags, second, secondTags)) {
      if (cell.words().contains(Word.NEVER)) {
        return true;
      }
    }
    return false;
  }

  private void warn(Position position, String doubt) {
    warnings.add(program.source().name() + place(position) + " " + doubt);
  }

  private static String place(Position position) {
    return ":" + position.line() + ":" + position.column() + ":";
  }
}
