package stoat.report;

import stoat.execution.Semantics;
import stoat.report.output.Json;
import stoat.table.Table;

/** A reordering table together with a semantics. */
public record Model(Table table, Semantics semantics) {
  /**
   * Adds the fields {@code table}, null under a semantics that uses none, and {@code semantics}.
   */
  public Json describe(Json json) {
    return json.field("table", semantics.usesTable() ? table.name() : null)
        .field("semantics", semantics);
  }

  /** As an {@code expect} line has it: {@code weak}, {@code weak/relaxed} or {@code sfs}. */
  @Override
  public String toString() {
    if (!semantics.usesTable()) {
      return semantics.toString();
    }
    return semantics == Semantics.STRICT ? table.name() : table.name() + "/" + semantics;
  }
}
