package stoat.litmus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stoat.base.Position;
import stoat.litmus.isa.Architecture;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Findings;
import stoat.litmus.lower.Statement;
import stoat.program.Source;

/** Adds rows to the text of a {@code .litmus} file and changes mnemonics, and keeps the rest. */
public final class LitmusPatch {
  private final String text;
  private final Architecture architecture;
  private final List<Entry> entries = new ArrayList<>();
  private final int threads;

  /** Where each row's bars and its semicolon stand, the heading's first. */
  private final List<List<Integer>> rows = new ArrayList<>();

  /**
   * An instruction or a label.
   *
   * @param start its offset in the file
   * @param last whether it is the last of its cell, so that a new row can follow it directly
   */
  public record Entry(
      int thread, int start, Position position, String text, boolean label, boolean last) {}

  /** The source must be one that {@link LitmusReader} accepts. */
  public LitmusPatch(Source source) {
    text = source.text();
    Header header = new Header(source);
    architecture = header.architecture;
    Cursor in = Comments.blanked(source, header.rest());
    new InitialState(in, architecture.instructionSet(), new Findings(in, header.returnsExit));
    Cursor grid = in.copy();
    List<List<Statement>> columns = Columns.read(in);
    threads = columns.size();
    while (grid.mark() < in.mark()) {
      rows.add(row(grid, columns));
    }
    for (int thread = 0; thread < threads; thread++) {
      List<Statement> column = columns.get(thread);
      for (int i = 0; i < column.size(); i++) {
        int start = column.get(i).start();
        entries.add(
            new Entry(
                thread,
                start,
                in.position(start),
                in.slice(start, column.get(i).end()).rest(),
                column.get(i).isLabel(),
                i + 1 == column.size() || rowAt(column.get(i + 1).start()) > rowAt(start)));
      }
    }
  }

  private List<Integer> row(Cursor grid, List<List<Statement>> columns) {
    List<Integer> bars = new ArrayList<>();
    while (bars.size() < threads) {
      grid.skipTo("|;");
      int at = grid.mark();
      grid.reset(at + 1);
      // The semicolon of "lock;" is inside its instruction.
      if (columns.get(bars.size()).stream().noneMatch(it -> it.start() < at && at < it.end())) {
        bars.add(at);
      }
    }
    return bars;
  }

  private int rowAt(int offset) {
    int row = 0;
    while (rows.get(row).get(threads - 1) < offset) {
      row++;
    }
    return row;
  }

  public Architecture architecture() {
    return architecture;
  }

  /** Thread by thread. */
  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /**
   * The changed text.
   *
   * @param mnemonics what stands in place of an instruction's first word
   * @param additions the instructions to put after an entry that is the last of its cell
   */
  public String with(Map<Entry, String> mnemonics, Map<Entry, List<String>> additions) {
    Map<Integer, Splice> splices = new TreeMap<>();
    mnemonics.forEach((entry, word) -> splices.put(entry.start(), renamed(entry, word)));
    Map<Integer, List<List<String>>> added = new TreeMap<>();
    additions.forEach(
        (entry, more) ->
            added
                .computeIfAbsent(
                    rowAt(entry.start()),
                    none -> new ArrayList<>(Collections.nCopies(threads, List.of())))
                .set(entry.thread(), more));
    added.forEach(
        (row, cells) -> {
          int end = endOfRow(row);
          splices.merge(
              end,
              new Splice(end, rowsLike(row, cells)),
              (word, rowsFirst) -> new Splice(word.end(), rowsFirst.text() + word.text()));
        });
    StringBuilder changed = new StringBuilder();
    int done = 0;
    for (Map.Entry<Integer, Splice> splice : splices.entrySet()) {
      changed.append(text, done, splice.getKey()).append(splice.getValue().text());
      done = splice.getValue().end();
    }
    return changed.append(text, done, text.length()).toString();
  }

  private record Splice(int end, String text) {}

  /** Takes the room for a longer word from the blanks at the end of the cell, if it has some. */
  private Splice renamed(Entry entry, String word) {
    int bar = rows.get(rowAt(entry.start())).get(entry.thread());
    String cell = text.substring(entry.start(), bar);
    String longer = word + cell.substring(entry.text().split("\\s", 2)[0].length());
    while (longer.length() > cell.length() && longer.endsWith("  ")) {
      longer = longer.substring(0, longer.length() - 1);
    }
    return new Splice(bar, longer);
  }

  /** After the comments on a row's own line, if nothing else is there. */
  private int endOfRow(int row) {
    int end = rows.get(row).get(threads - 1) + 1;
    int lineEnd = text.indexOf('\n', end);
    return lineEnd >= 0
            && text.substring(end, lineEnd).matches("\\s*(\\(\\*[^*]*\\*\\)\\s*)*(//.*)?")
        ? lineEnd
        : end;
  }

  private String rowsLike(int row, List<List<String>> cells) {
    StringBuilder added = new StringBuilder();
    int height = cells.stream().mapToInt(List::size).max().orElse(0);
    for (int i = 0; i < height; i++) {
      StringBuilder line = new StringBuilder();
      for (int thread = 0; thread < threads; thread++) {
        int bar = rows.get(row).get(thread);
        int column = bar - text.lastIndexOf('\n', bar) - 1;
        line.append(' ').append(i < cells.get(thread).size() ? cells.get(thread).get(i) : "");
        line.append(" ".repeat(Math.max(1, column - line.length())));
        line.append(thread + 1 < threads ? '|' : ';');
      }
      added.append('\n').append(line);
    }
    return added.toString();
  }
}
