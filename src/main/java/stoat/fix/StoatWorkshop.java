package stoat.fix;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import stoat.base.Kind;
import stoat.execution.fix.Repair.Change;
import stoat.program.Instruction;
import stoat.program.Source;
import stoat.program.written.Formula;
import stoat.program.written.Stmt;
import stoat.program.written.Verb;
import stoat.syntax.Patch;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Tables;

/** Offers a table's own fences between the statements of a {@code .stoat} file, and its tags. */
final class StoatWorkshop implements Workshop {
  /** These say what kind of instruction a node comes from; acquirepc saves nothing over acquire. */
  private static final Set<String> NOT_CHOSEN =
      Set.of("returns", "atomic", "rcsc", "acqrel", "acquirepc");

  /** DMB LD, DMB ST and ISB. Arm has no instruction for the other mixtures of its table's tags. */
  private static final List<List<String>> ARM_FENCES =
      List.of(List.of("ld", "sr", "sw"), List.of("pw", "sw"), List.of("isb"));

  private final Patch patch;
  private final List<Edit> edits = new ArrayList<>();
  private final List<Consumer<Patch.Copy>> makers = new ArrayList<>();

  StoatWorkshop(Source source, Table table) {
    patch = new Patch(source);
    Prices prices = new Prices(table);
    List<List<String>> fences = fences(table);
    int site = 0;
    for (Patch.Gap gap : patch.gaps()) {
      for (List<String> tags : fences) {
        String fence = tags.isEmpty() ? "fence" : "fence." + String.join(".", tags);
        String where = gap.isAfter() ? " after line " : " before line ";
        Set<String> set = Set.copyOf(tags);
        String description = "add " + fence + where + gap.line() + ": " + brief(gap.statement());
        offer(
            new Edit(
                site,
                new Change(gap.line(), true, fence, prices.ofFence(set), description),
                prices.pairs(set) + (gap.isInLoop() ? 8 : 0) + (gap.isAfter() ? 0 : 1)),
            copy -> copy.add(gap, fence));
      }
      site++;
    }
    for (Formula.Access access : patch.accesses()) {
      int line = access.origin().position().line();
      for (String tag : tags(table, access)) {
        String description = "add ." + tag + " on line " + line + ": " + access.origin().text();
        Change change = new Change(line, false, access.verb() + "." + tag, Prices.TAG, description);
        offer(new Edit(site, change, 0), copy -> copy.tag(access, tag));
      }
      site++;
    }
  }

  private void offer(Edit edit, Consumer<Patch.Copy> maker) {
    edits.add(edit);
    makers.add(maker);
  }

  @Override
  public List<Edit> edits() {
    return edits;
  }

  @Override
  public String text(BitSet chosen, boolean trial) {
    Patch.Copy copy = patch.copy(trial);
    chosen.stream().forEach(edit -> makers.get(edit).accept(copy));
    return copy.toString();
  }

  private static String brief(Stmt statement) {
    if (statement instanceof Stmt.Loop loop && loop.form() == Instruction.While.Form.DO) {
      return "do { ... } " + statement.origin().text();
    }
    boolean hasBlock = statement.blocks().stream().anyMatch(block -> !block.isEmpty());
    return statement.origin().text() + (hasBlock ? " { ... }" : "");
  }

  /** A plain Load cannot release, nor a plain Store acquire, whatever the table's headings. */
  private static Set<String> tags(Table table, Formula.Access access) {
    Verb verb = access.verb();
    boolean reads = verb != Verb.STORE && verb != Verb.STORE_CONDITIONAL;
    boolean writes = verb != Verb.LOAD && verb != Verb.LOAD_LINKED;
    Set<String> tags = new LinkedHashSet<>();
    if (reads) {
      table.tags(Kind.LOAD).stream().filter(tag -> !tag.equals("release")).forEach(tags::add);
    }
    if (writes) {
      table.tags(Kind.STORE).stream().filter(tag -> !tag.equals("acquire")).forEach(tags::add);
    }
    tags.removeAll(NOT_CHOSEN);
    tags.removeAll(access.tags());
    return tags;
  }

  /** The full fence, and each mixture of what a fence waits for with what it holds back. */
  private static List<List<String>> fences(Table table) {
    List<List<String>> fences = new ArrayList<>(List.of(List.of()));
    if (table.tags(Kind.FENCE).equals(Tables.named("armv8").tags(Kind.FENCE))) {
      fences.addAll(ARM_FENCES);
      return fences;
    }
    List<String> waits = new ArrayList<>();
    List<String> holds = new ArrayList<>();
    for (String tag : table.tags(Kind.FENCE)) {
      Heading heading = new Heading(Kind.FENCE, tag);
      boolean waiting = table.cells().stream().anyMatch(cell -> cell.column().equals(heading));
      boolean holding = table.cells().stream().anyMatch(cell -> cell.row().equals(heading));
      if (waiting && holding) {
        fences.add(List.of(tag));
      } else if (waiting || holding) {
        (waiting ? waits : holds).add(tag);
      }
    }
    for (List<String> before : mixtures(waits)) {
      for (List<String> after : mixtures(holds)) {
        List<String> tags = new ArrayList<>(before);
        tags.addAll(after);
        if (!tags.isEmpty() && !tags.containsAll(table.tags(Kind.FENCE))) {
          fences.add(tags);
        }
      }
    }
    Prices prices = new Prices(table);
    fences
        .subList(1, fences.size())
        .removeIf(it -> prices.ofFence(Set.copyOf(it)) == Prices.FULL_FENCE);
    return fences;
  }

  /** All the tags of one side together, and each alone. */
  private static List<List<String>> mixtures(List<String> tags) {
    List<List<String>> mixtures = new ArrayList<>(List.of(tags));
    if (tags.size() > 1) {
      tags.forEach(tag -> mixtures.add(List.of(tag)));
    }
    return mixtures;
  }
}
