package stoat.report.output;

import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Rows for a spreadsheet, in which a user's text stays text. */
public final class Csv {
  /** A spreadsheet runs a cell that starts with one of these as a formula. */
  private static final String FORMULA_SIGNS = "=+-@\t\r";

  private Csv() {}

  public static void row(Output out, List<String> row) {
    Object[] cells = new Object[row.size()];
    for (int i = 0; i < cells.length; i++) {
      // A stand-in may be a quote or a formula's sign, so it goes in first.
      String cell = out.shown(row.get(i));
      String start = cell.stripLeading();
      boolean formula = !start.isEmpty() && FORMULA_SIGNS.indexOf(start.charAt(0)) >= 0;
      cells[i] = formula ? "'" + cell : cell;
    }
    out.line(CSVFormat.RFC4180.format(cells)).flush();
  }
}
