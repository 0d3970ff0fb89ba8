package stoat.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads the header of a grid, and then each row under it, into a draft. */
final class GridReader {
  private static final List<String> REMARKS =
      List.of("note", "notes", "comment", "comments", "remark", "remarks");

  private final Draft draft;
  private final Row header;
  private final boolean piped;
  private final Map<Integer, Heading> columns = new LinkedHashMap<>();
  private final Set<Integer> skipped = new HashSet<>();
  private final Map<Heading, Integer> lineOfRow = new HashMap<>();
  private final int first;
  private int last;

  /**
   * @param margin the index of the field that names each row; the header's is a mere caption
   */
  GridReader(Draft draft, Row header, int margin, boolean piped) {
    this.draft = draft;
    this.header = header;
    this.piped = piped;
    this.first = margin + 1;
    for (Row.Field field : header.fields()) {
      if (field.index() > margin) {
        column(field);
      } else if (Vocabulary.heading(field.text()) != null) {
        draft.problem(
            field.position(),
            "the header needs a corner cell, above the names of the rows, before "
                + Vocabulary.quoted(field.text()));
      }
    }
  }

  private void column(Row.Field field) {
    if (field.text().startsWith("#") || REMARKS.contains(field.text().toLowerCase(Locale.ROOT))) {
      skipped.add(field.index());
      return;
    }
    Heading heading = draft.column(field.text(), field.position());
    last = field.index();
    if (heading == null) {
      skipped.add(field.index());
    } else if (columns.containsValue(heading)) {
      draft.problem(field.position(), "repeated column '" + heading + "'");
      skipped.add(field.index());
    } else {
      columns.put(field.index(), heading);
    }
  }

  void row(Row row) {
    Row.Field name = row.fields().get(0);
    if (name.index() >= first) {
      draft.problem(name.position(), "this row has no name: expected a kind, such as Load, first");
      return;
    }
    Heading heading = draft.row(name.text(), name.position());
    if (heading == null) {
      return;
    }
    Integer earlier = lineOfRow.putIfAbsent(heading, name.position().line());
    if (earlier != null) {
      draft.problem(
          name.position(), "repeated row '" + heading + "': it is also on line " + earlier);
    } else if (piped && (row.width() <= last || row.width() > header.width())) {
      // A lost or doubled bar would shift cells. Spreadsheets, though, drop blanks at a row's end.
      draft.problem(
          name.position(),
          "row '"
              + heading
              + "' has "
              + (row.width() - first)
              + " cells, and the header has "
              + (header.width() - first));
    } else {
      cells(heading, row);
    }
  }

  private void cells(Heading heading, Row row) {
    Map<Integer, Heading> blank = new LinkedHashMap<>(columns);
    for (Row.Field field : row.fields().subList(1, row.fields().size())) {
      Heading column = blank.remove(field.index());
      if (column != null) {
        draft.cell(heading, column, field.text(), field.position());
      } else if (field.index() > last && field.text().startsWith("#")) {
        break;
      } else if (!skipped.contains(field.index())) {
        draft.problem(
            field.position(),
            Vocabulary.quoted(field.text()) + " is in a column without a heading");
      }
    }
    for (Heading column : blank.values()) {
      draft.cell(heading, column, "", row.fields().get(0).position());
    }
    if (!row.comment().isEmpty()) {
      draft.comment(heading + ": " + row.comment());
    }
  }
}
