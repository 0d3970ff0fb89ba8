package stoat.report.verify;

import java.util.List;
import stoat.execution.Status;
import stoat.execution.Stop;
import stoat.report.output.Json;
import stoat.verification.Act;
import stoat.verification.ClientSearch;
import stoat.verification.Counterexample;
import stoat.verification.Stall;
import stoat.verification.Verification;

/** The fields of the JSON record of {@code stoat verify}. */
public final class VerifyJson {
  private VerifyJson() {}

  /** Adds what was checked. */
  public static Json subject(Json json, String runtime, String table, String promise) {
    return json.field("runtime", runtime).field("table", table).field("promise", promise);
  }

  /** Adds the status, the verdict and all that supports it. */
  public static void result(Json json, Verification result) {
    json.field("status", result.status());
    if (result.verdict() != Verification.Verdict.UNKNOWN) {
      json.field("verdict", result.verdict());
    }
    evidence(json, result);
  }

  /** Adds the outcome of trying all small clients, and that of the client which it found. */
  public static void search(Json json, ClientSearch search) {
    Verification found = search.verification();
    json.field("status", search.status());
    if (found != null && found.verdict() == Verification.Verdict.VIOLATED) {
      json.field("verdict", found.verdict());
    } else if (search.status() != Status.TIMEOUT) {
      json.field("verdict", Verification.Verdict.HOLDS);
    }
    json.field("tried", search.tried()).field("cleared", search.cleared());
    if (found != null) {
      evidence(json.field("client", search.client()), found);
    }
  }

  private static void evidence(Json json, Verification result) {
    json.field("violating", result.violating())
        .field("states", result.states())
        .field("graphs", result.graphs())
        .field("unroll", result.unroll())
        .field("settled", result.settled())
        .field("hangs", result.hangs())
        .array("failed");
    for (Stall stall : result.stalls()) {
      if (stall.cause() == Stop.Cause.ASSERTION) {
        json.value(stall.line());
      }
    }
    json.end().array("stops");
    for (Stall stall : result.stalls()) {
      json.object()
          .field("cause", stall.cause())
          .field("thread", stall.thread())
          .field("file", stall.file())
          .field("line", stall.line())
          .field("text", stall.text())
          .field("detail", stall.detail());
      (stall.acts().isEmpty() ? json : witness(json, stall.acts())).end();
    }
    json.end();
    Counterexample example = result.counterexample();
    if (example != null) {
      witness(json, example.acts());
    }
  }

  private static Json witness(Json json, List<Act> acts) {
    json.array("witness");
    acts.stream().filter(Act::isAccess).forEach(act -> access(json.object(), act).end());
    return json.end();
  }

  private static Json access(Json json, Act act) {
    Act.Code code = act.code();
    json.field("thread", act.thread())
        .field("clientLine", act.line())
        .field("hook", act.hook())
        .field("step", code == null ? null : code.step())
        .field("file", code == null ? null : code.file())
        .field("line", code == null ? null : code.line())
        .field("kind", act.type())
        .field("address", act.place())
        .field("value", act.value());
    return act.type() == Act.Type.LOAD ? json.field("source", act.source()) : json;
  }
}
