package stoat.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import stoat.base.Kind;
import stoat.execution.trace.TraceOptions;
import stoat.execution.trace.TraceResult;
import stoat.execution.trace.TraceVerdict;
import stoat.table.Table;
import stoat.trace.events.Events;
import stoat.trace.read.Damage;
import stoat.trace.read.LineFeed;
import stoat.trace.read.TraceReader;
import stoat.trace.read.Transcript;
import stoat.work.Progress;

/** Checks traces that are given as text. */
public final class Traces {
  static final TraceOptions SUMMARY = TraceOptions.DEFAULT.withSummary(true);

  private Traces() {}

  public static List<TraceResult> check(byte[] file, Table table, TraceOptions options) {
    List<TraceResult> all = new ArrayList<>();
    TraceFile.Audience audience =
        new TraceFile.Audience() {
          @Override
          public void answer(List<TraceResult> results) {
            all.addAll(results);
          }

          @Override
          public void unknownTag(String tag, String warning) {}
        };
    new TraceFile("t", List.of(table), options, new Progress(), audience)
        .read(new ByteArrayInputStream(file));
    return all;
  }

  static TraceResult only(String text, Table table, TraceOptions options) {
    List<TraceResult> results = check(bytes(text + "\ncheck\n"), table, options);
    assertThat(results).hasSize(1);
    return results.get(0);
  }

  static boolean isAllowed(String text, Table table) {
    TraceResult result = only(text, table, SUMMARY);
    assertThat(result.error()).as(text).isNull();
    return result.verdict() == TraceVerdict.ALLOWED;
  }

  public static Events events(String text) {
    List<Events> read = new ArrayList<>();
    TraceReader.Listener listener =
        new TraceReader.Listener() {
          @Override
          public void trace(Events events, Transcript transcript) {
            read.add(events);
          }

          @Override
          public void damaged(Damage damage, String lineText) {
            throw damage;
          }

          @Override
          public void tag(String tag, List<Kind> kinds, int line) {}
        };
    LineFeed.read(
        new ByteArrayInputStream(bytes(text + "\ncheck\n")),
        new TraceReader(listener, false, false),
        new Progress());
    return read.get(0);
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
