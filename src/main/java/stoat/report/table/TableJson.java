package stoat.report.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.analysis.check.Finding;
import stoat.analysis.check.ModelClass;
import stoat.analysis.check.TableCheck;
import stoat.analysis.diff.Standing;
import stoat.analysis.diff.TableDiff;
import stoat.audit.Bound;
import stoat.audit.Example;
import stoat.base.InputException;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.table.Cell;
import stoat.table.Table;

/** The JSON of {@code stoat table}. */
public final class TableJson {
  private TableJson() {}

  public static void table(Output out, Table table) {
    Json json =
        new Json(out).field("table", table.name()).field("description", table.description());
    json.field("rows", table.rows()).field("columns", table.columns()).array("cells");
    table.cells().forEach(cell -> cell(json, cell).field("words", cell.words()).end());
    json.finish();
  }

  /** The check of a file that does not read as a table. */
  public static void problems(Output out, String name, List<InputException> problems) {
    Json json = new Json(out).field("table", name).array("errors");
    for (InputException problem : problems) {
      json.object().field("code", "syntax").field("message", problem.getMessage());
      json.field("file", problem.file());
      problem
          .position()
          .ifPresent(at -> json.field("line", at.line()).field("column", at.column()));
      json.end();
    }
    json.end().field("warnings", List.of()).field("classes", List.of()).finish();
  }

  public static void check(Output out, TableCheck check) {
    Json json = new Json(out).field("table", check.table().name());
    findings(json, "errors", check.errors());
    findings(json, "warnings", check.warnings());
    json.field("classes", check.classes()).array("theorems");
    for (ModelClass.Consequence said : ModelClass.consequences(check.classes())) {
      json.object().field("theorem", said.theorem()).field("message", said.message()).end();
    }
    json.end().array("relations");
    check
        .standings()
        .forEach(one -> standing(json.object().field("table", one.other()), one).end());
    json.end().field("classics", check.classics()).array("idleCells");
    check.idle().forEach(cell -> cell(json, cell).end());
    bound(json.end(), check.bound()).finish();
  }

  public static void diff(Output out, TableDiff diff) {
    Json json =
        new Json(out).field("first", diff.first().name()).field("second", diff.second().name());
    standing(json.field("arch", diff.architecture()), diff.standing());
    examples(json, diff.onlyFirst(), diff.onlySecond()).array("cells");
    for (TableDiff.Change change : diff.changes()) {
      cell(json, change.first());
      json.field("first", change.first().words()).field("second", change.second().words());
      examples(json, change.onlyFirst(), change.onlySecond())
          .field("unexamined", change.unexamined())
          .end();
    }
    bound(json.end(), diff.bound()).finish();
  }

  private static void findings(Json json, String name, List<Finding> findings) {
    json.array(name);
    for (Finding finding : findings) {
      json.object().field("code", finding.code()).field("message", finding.message());
      if (finding.witness() != null) {
        json.field("witness", finding.witness().text());
      }
      json.end();
    }
    json.end();
  }

  /** Opens a cell's object. */
  private static Json cell(Json json, Cell cell) {
    return json.object().field("row", cell.row()).field("column", cell.column());
  }

  private static Json standing(Json json, Standing standing) {
    return json.field("relation", standing.relation())
        .field("untagged", standing.untagged())
        .field("unexamined", standing.unexamined());
  }

  private static Json examples(
      Json json, @Nullable Example onlyFirst, @Nullable Example onlySecond) {
    return json.field("onlyFirst", onlyFirst == null ? null : onlyFirst.text())
        .field("onlySecond", onlySecond == null ? null : onlySecond.text());
  }

  static Json bound(Json json, Bound bound) {
    json.object("bound").field("accesses", bound.accesses()).field("threads", bound.threads());
    return json.field("between", bound.between()).end();
  }
}
