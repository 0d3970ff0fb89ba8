package stoat.cli.files;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoat.analysis.diff.TableDiff;
import stoat.audit.Example;
import stoat.base.InputException;
import stoat.table.Table;
import stoat.table.TableFormat;
import stoat.table.Tables;

/** The folder that {@code table diff --out} and {@code table suite} write. */
public final class TableSuite {
  private static final String INDEX = "@all";

  private final Map<String, String> files = new TreeMap<>();
  private final String first;
  private final String second;
  private int tests;

  private TableSuite(TableDiff diff) {
    first = model(diff.first(), "first.table");
    second = model(diff.second(), "second.table");
    add(diff.onlyFirst(), diff.onlySecond());
    diff.changes().forEach(change -> add(change.onlyFirst(), change.onlySecond()));
  }

  /** Writes the suite in place of any earlier one, and returns how many tests it has. */
  public static int write(TableDiff diff, String folder) {
    if (diff.architecture() != null) {
      List<@Nullable Example> tests =
          new ArrayList<>(Arrays.asList(diff.onlyFirst(), diff.onlySecond()));
      diff.changes()
          .forEach(change -> tests.addAll(Arrays.asList(change.onlyFirst(), change.onlySecond())));
      return write(tests.stream().filter(Objects::nonNull).toList(), folder);
    }
    TableSuite suite = new TableSuite(diff);
    replace(folder, suite.files);
    return suite.tests;
  }

  /** The same for {@code .litmus} tests, which get an index. */
  public static int write(List<Example> tests, String folder) {
    Map<String, String> files = new TreeMap<>();
    StringBuilder index = new StringBuilder();
    for (Example test : tests) {
      files.put(test.name() + ".litmus", test.text());
      index.append(test.name()).append(".litmus\n");
    }
    files.put(INDEX, index.toString());
    replace(folder, files);
    return tests.size();
  }

  private static void replace(String folder, Map<String, String> files) {
    try {
      new OwnedFolder(Path.of(folder)).replace(files, Map.of());
    } catch (IOException | InvalidPathException e) {
      throw new InputException(folder, "cannot write the suite: " + e.getMessage());
    }
  }

  /** What an {@code expect} line calls a table. A copy of a file keeps the suite whole. */
  private String model(Table table, String copy) {
    if (Tables.isBuiltIn(table.name())) {
      return table.name();
    }
    files.put(copy, TableFormat.GRID.write(table));
    return copy;
  }

  private void add(@Nullable Example onlyFirst, @Nullable Example onlySecond) {
    add(onlyFirst, "sometimes", "never");
    add(onlySecond, "never", "sometimes");
  }

  private void add(@Nullable Example example, String underFirst, String underSecond) {
    if (example != null) {
      tests++;
      files.put(
          example.name() + ".stoat",
          example.text()
              + "\nexpect "
              + first
              + " "
              + underFirst
              + "\nexpect "
              + second
              + " "
              + underSecond
              + "\n");
    }
  }
}
