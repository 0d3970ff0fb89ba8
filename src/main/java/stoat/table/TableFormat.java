package stoat.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;

/** The forms in which a table is written. {@link Tables#read} reads each of them back. */
public enum TableFormat {
  GRID,
  MARKDOWN,
  CSV,
  TSV;

  private static final String CORNER = "first \\ second";

  /** The whole table: its comments, and then every cell. */
  public String write(Table table) {
    StringBuilder text = new StringBuilder();
    List<String> comments = new ArrayList<>(table.notes());
    if (!table.description().isEmpty()) {
      comments.add(0, table.description());
    }
    for (String comment : comments) {
      text.append(
          switch (this) {
            case GRID -> "# " + comment + "\n";
            case MARKDOWN -> (text.isEmpty() ? "> " : ">\n> ") + comment + "\n";
            case CSV, TSV -> separated(List.of("# " + comment));
          });
    }
    if (this == MARKDOWN && !comments.isEmpty()) {
      text.append('\n');
    }
    List<List<String>> rows = fields(table);
    if (this == GRID || this == MARKDOWN) {
      text.append(piped(rows));
    } else {
      rows.forEach(row -> text.append(separated(row)));
    }
    return text.toString();
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static List<List<String>> fields(Table table) {
    List<String> header = new ArrayList<>(List.of(CORNER));
    table.columns().forEach(column -> header.add(column.toString()));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (Heading heading : table.rows()) {
      List<String> row = new ArrayList<>(List.of(heading.toString()));
      table.columns().forEach(column -> row.add(table.cell(heading, column).text()));
      rows.add(row);
    }
    return rows;
  }

  private String separated(List<String> fields) {
    return CSVFormat.DEFAULT
            .builder()
            .setDelimiter(this == TSV ? '\t' : ',')
            .get()
            .format(fields.toArray())
        + "\n";
  }

  private static String piped(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    StringBuilder text = new StringBuilder();
    for (int r = 0; r < rows.size(); r++) {
      for (int i = 0; i < widths.length; i++) {
        String field = rows.get(r).get(i);
        text.append("| ").append(field).append(" ".repeat(widths[i] - field.length() + 1));
      }
      text.append("|\n");
      if (r == 0) {
        Arrays.stream(widths).forEach(width -> text.append('|').append("-".repeat(width + 2)));
        text.append("|\n");
      }
    }
    return text.toString();
  }
}
