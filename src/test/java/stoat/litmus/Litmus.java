package stoat.litmus;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.program.Program;
import stoat.program.Source;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;

/** Writes small tests from a line per thread, and runs them. */
final class Litmus {
  private Litmus() {}

  /** A file whose threads are given as instructions with semicolons between them. */
  static String file(String architecture, String initial, String question, String... threads) {
    List<List<String>> columns = new ArrayList<>();
    int rows = 0;
    for (String thread : threads) {
      columns.add(List.of(("P" + columns.size() + ";" + thread).split(";")));
      rows = Math.max(rows, columns.get(columns.size() - 1).size());
    }
    StringBuilder text = new StringBuilder(architecture + " test\n{" + initial + "}\n");
    for (int row = 0; row < rows; row++) {
      StringJoiner line = new StringJoiner(" | ", "", " ;\n");
      for (List<String> column : columns) {
        line.add(row < column.size() ? column.get(row).strip() : "");
      }
      text.append(line);
    }
    return text + question + "\n";
  }

  static Source source(String text) {
    return Sources.decode("t.litmus", text.getBytes(StandardCharsets.UTF_8));
  }

  static Program read(String text) {
    return LitmusReader.read(source(text));
  }

  static Result run(String text) {
    return run(text, Tables.named(read(text).defaultTable()));
  }

  static Result run(String text, Table table) {
    return new Enumerator(read(text), table, Options.DEFAULT).run();
  }

  /** The final states, as in {@code {0:x5=1, x=2} {0:x5=2, x=2}}. */
  static String states(String text) {
    return run(text).states().stream()
        .map(state -> state.values().toString())
        .collect(Collectors.joining(" "));
  }

  /** The last value of one place after one thread that has a single outcome. */
  static String last(String architecture, String initial, String code, String place) {
    return states(file(architecture, initial, "locations [" + place + "]", code))
        .replaceAll("\\{[^=]*=|}", "");
  }
}
