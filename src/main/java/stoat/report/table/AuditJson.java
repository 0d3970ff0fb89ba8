package stoat.report.table;

import java.util.List;
import stoat.audit.Bound;
import stoat.audit.CellWord;
import stoat.audit.Conformance;
import stoat.audit.Coverage;
import stoat.audit.DirectedSuite;
import stoat.audit.Example;
import stoat.audit.Inference;
import stoat.audit.TestCount;
import stoat.report.output.Json;
import stoat.report.output.Output;

/** The JSON of {@code table conforms}, {@code suite}, {@code coverage} and {@code infer}. */
public final class AuditJson {
  private AuditJson() {}

  public static void conformance(Output out, Conformance answer) {
    Json json = new Json(out).field("table", answer.table());
    json.field("reference", answer.reference()).field("arch", answer.architecture());
    json.field("verdict", answer.conforms() ? "conforms" : "violates");
    json.field("witness", answer.witness().map(Example::text).orElse(null));
    lacking(json, answer.conforms() ? List.of() : answer.breaches().get(0).lacking());
    json.array("violations");
    for (Conformance.Breach breach : answer.breaches()) {
      lacking(json.object(), breach.lacking()).field("witness", breach.witness().text()).end();
    }
    json.end().array("slack");
    answer.slack().forEach(word -> word(json, word).end());
    TableJson.bound(json.end(), answer.bound()).finish();
  }

  private static Json lacking(Json json, List<Conformance.Lack> lacking) {
    json.array("lacking");
    lacking.forEach(lack -> word(json, lack.word()).field("comments", lack.comments()).end());
    return json.end();
  }

  public static void suite(Output out, DirectedSuite suite) {
    Json json = new Json(out).field("table", suite.table()).field("arch", suite.architecture());
    json.array("words");
    for (DirectedSuite.Target target : suite.words()) {
      Example test = target.test();
      word(json, target.word()).field("test", test == null ? null : test.name() + ".litmus");
      json.field("applies", target.applies()).end();
    }
    TableJson.bound(json.end(), suite.bound()).finish();
  }

  public static void coverage(Output out, Coverage coverage) {
    Json json = new Json(out).field("table", coverage.table());
    count(json.field("arch", coverage.architecture()), coverage.count()).array("words");
    for (Coverage.Catch word : coverage.words()) {
      word(json, word.word()).field("caught", word.caught()).field("file", word.file());
      json.field("implied", word.implied()).end();
    }
    TableJson.bound(json.end(), Bound.MACHINE).finish();
  }

  public static void inference(Output out, Inference inference) {
    Json json = new Json(out).field("reference", inference.reference());
    count(json.field("arch", inference.architecture()), inference.count());
    json.field("absent", inference.absent()).array("cells");
    for (Inference.Reordering cell : inference.cells()) {
      word(json, cell.word()).field("meaning", cell.meaning()).field("status", cell.evidence());
      json.field("tests", cell.tests()).field("runs", cell.runs()).field("times", cell.times());
      json.field("test", cell.seenIn()).field("ruledOut", cell.ruledOut()).end();
    }
    json.end().field("table", inference.table()).array("unexplained");
    for (Inference.Unexplained state : inference.unexplained()) {
      json.object().field("test", state.test()).field("file", state.file());
      json.field("state", state.state()).field("times", state.times());
      json.field("log", state.log()).field("line", state.line());
      json.field("bounded", state.bounded()).end();
    }
    TableJson.bound(json.end(), Bound.MACHINE).finish();
  }

  private static Json count(Json json, TestCount count) {
    json.field("tests", count.tests()).field("bounded", count.bounded());
    return json.field("cutShort", count.cutShort());
  }

  /** Opens a word's object. */
  private static Json word(Json json, CellWord word) {
    json.object().field("row", word.row()).field("column", word.column());
    return json.field("word", word.word());
  }
}
