package stoat.fuzz;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import stoat.execution.trace.TraceOptions;
import stoat.execution.trace.TraceResult;
import stoat.execution.trace.TraceVerdict;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.trace.Traces;

/**
 * Jazzer's entry point for traces. Whatever the bytes, there is an answer, an error points into the
 * text, and spaces between the symbols change no verdict.
 */
public final class TraceTarget {
  static final String EVERY_KIND_OF_LINE =
      """
      0: M[0] == 0 .acquire @ 1:2 # comment
      0: v0 := 0x1 .atomic @ 3:
      1: begin
      1: { M[0] == 1; M[0] := 2 } @ :9
      1: commit
      2: sync.pr.sw
      2: begin
      2: M[1] := 18446744073709551615
      2: abort
      final M[0] == 2
      check
      """;

  private static final TraceOptions OPTIONS =
      TraceOptions.DEFAULT.withSerialization(true).withTimeout(Duration.ofSeconds(20));

  private TraceTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Table table = Tables.named(Tables.names().get(bytes.length % Tables.names().size()));
    List<TraceResult> results = Traces.check(bytes, table, OPTIONS);
    if (results.isEmpty()) {
      throw new AssertionError("no answer");
    }
    for (TraceResult result : results) {
      if (result.error() != null
          && (result.error().report().isBlank()
              || result.error().position().orElseThrow().line() > bytes.length + 1)) {
        throw new AssertionError("an error without a place: " + result.error().getMessage());
      } else if (result.verdict() == TraceVerdict.TIMEOUT) {
        throw new AssertionError("a short trace that takes too long");
      }
    }
    // Spaced out, no line takes the reader's short cut.
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    if (text.chars().allMatch(c -> c > 0 && c < 0x80)) {
      byte[] spaced = text.replace("[", "[ ").getBytes(StandardCharsets.ISO_8859_1);
      if (!verdicts(Traces.check(spaced, table, OPTIONS)).equals(verdicts(results))) {
        throw new AssertionError("a verdict that depends on spaces");
      }
    }
  }

  private static List<TraceVerdict> verdicts(List<TraceResult> results) {
    return results.stream().map(TraceResult::verdict).toList();
  }
}
