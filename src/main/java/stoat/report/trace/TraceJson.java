package stoat.report.trace;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.execution.trace.TraceCore;
import stoat.execution.trace.TraceResult;
import stoat.execution.trace.TraceVerdict;
import stoat.report.ExplainJson;
import stoat.report.output.Json;
import stoat.report.output.Output;

/** For each table, a line of JSON per trace and then one for the file. */
final class TraceJson implements TraceReport {
  private final Output out;
  private final String file;
  private final List<Column> columns = new ArrayList<>();

  /** What one table has made of the traces so far. */
  private static final class Column {
    private final String table;
    private final List<TraceVerdict> verdicts = new ArrayList<>();
    private @Nullable String firstError;

    Column(String table) {
      this.table = table;
    }
  }

  TraceJson(Output out, String file) {
    this.out = out;
    this.file = file;
  }

  @Override
  public void add(List<TraceResult> results) {
    for (int i = 0; i < results.size(); i++) {
      TraceResult result = results.get(i);
      if (i == columns.size()) {
        columns.add(new Column(result.table()));
      }
      Column column = columns.get(i);
      column.verdicts.add(result.verdict());
      if (column.firstError == null && result.error() != null) {
        column.firstError = result.error().getMessage();
      }
      write(result);
    }
  }

  @Override
  public void finish() {
    for (Column column : columns) {
      Json json = start(column.table);
      if (column.firstError != null) {
        json.field("status", "error").field("message", column.firstError);
      } else {
        json.field(
            "status", column.verdicts.contains(TraceVerdict.TIMEOUT) ? "timeout" : "complete");
      }
      json.field("verdicts", column.verdicts).finish();
    }
  }

  private void write(TraceResult result) {
    Json json = start(result.table()).field("trace", result.trace());
    json.field("verdict", result.verdict());
    InputException error = result.error();
    if (error != null) {
      json.field("line", error.position().map(Position::line).orElse(null));
      json.field("message", error.problem());
    } else {
      json.field("operations", result.operations());
    }
    if (result.serialization() != null) {
      json.field("serialization", result.serialization());
    }
    if (result.core() != null) {
      core(json, result.core());
    }
    json.finish();
  }

  private static void core(Json json, TraceCore core) {
    json.array("core");
    for (TraceCore.Line line : core.lines()) {
      json.value(line.number());
    }
    json.end().field("minimal", core.minimal()).array("text");
    for (TraceCore.Line line : core.lines()) {
      json.value(line.text());
    }
    json.end();
    if (core.refutation() != null) {
      ExplainJson.refutation(json, core.refutation());
    } else {
      json.field("cycle", List.of()).field("reason", Cores.unexplained(core));
    }
  }

  private Json start(String table) {
    return new Json(out).field("file", file).field("table", table);
  }
}
