package stoat.verify;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import stoat.base.InputException;
import stoat.execution.Semantics;
import stoat.table.Table;
import stoat.text.Spelling;

/**
 * The model that a runtime is to give its clients.
 *
 * @param text as it was written
 * @param table unused under ss, sss and sfs
 */
public record Promise(String text, Table table, Semantics semantics) {
  /** Reads {@code TABLE/SEMANTICS}, or a semantics that uses no table. */
  static Promise parse(String text, Function<String, Table> tables) {
    int slash = text.lastIndexOf('/');
    String last = text.substring(slash + 1);
    for (Semantics semantics : Semantics.values()) {
      if (!semantics.toString().equalsIgnoreCase(last)) {
        continue;
      } else if (semantics.usesTable() != slash > 0) {
        throw new InputException(
            text,
            semantics.usesTable()
                ? "this promise needs a table, as in sc/" + semantics
                : semantics + " uses no table, so it stands alone");
      }
      return new Promise(
          text, tables.apply(slash > 0 ? text.substring(0, slash) : "sc"), semantics);
    }
    List<String> names = Stream.of(Semantics.values()).map(Semantics::toString).toList();
    throw new InputException(
        text,
        "expected TABLE/opacity, TABLE/sgla, ss, sss or sfs as a promise"
            + Spelling.hint(last, names));
  }
}
