package stoat.trace.read;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.trace.events.Events;
import stoat.trace.events.Pace;
import stoat.trace.read.LineParser.Operation;

/**
 * Cuts the lines of one file into traces. Each trace is reported once: whole when it ends, or
 * damaged as soon as that is known, and reading then goes on after the next {@code check}.
 */
public final class TraceReader {
  /** Hears what the lines come to. */
  public interface Listener {
    /** A trace has ended. Its events are arranged by {@link Pace}. */
    void trace(Events events, Transcript text);

    void damaged(Damage damage, String lineText);

    /** A tag is written on nodes of these kinds. This is not repeated for each line. */
    void tag(String tag, List<Kind> kinds, int line);
  }

  private static final String CUT_OFF = "the log is cut off in mid-line";

  private final Listener listener;
  private final boolean ignoreTimes;
  private final boolean keepText;
  private final LineParser parser = new LineParser();
  private final Tagging tagging;

  /** Null while the rest of a damaged trace is skipped. */
  private @Nullable Recorder recorder;

  private Transcript transcript = new Transcript();
  private int line;
  private int unendedLine;
  private boolean reported;

  public TraceReader(Listener listener, boolean ignoreTimes, boolean keepText) {
    this.listener = listener;
    this.ignoreTimes = ignoreTimes;
    this.keepText = keepText;
    tagging = new Tagging(listener);
    recorder = new Recorder(tagging, ignoreTimes);
  }

  /** The lines taken so far. */
  public int lines() {
    return line;
  }

  /** Takes the next line, without its line end. */
  public void line(byte[] text, int from, int to) {
    line++;
    if (to - from > TraceLimits.LINE_BYTES) {
      fail(new Damage(line, 0, "a line may have at most " + TraceLimits.LINE_BYTES + " bytes"), "");
    } else if (recorder == null) {
      if (parser.isCheck(text, from, to)) {
        recorder = new Recorder(tagging, ignoreTimes);
      }
    } else if (record(recorder, text, from, to)) {
      finishTrace();
      recorder = new Recorder(tagging, ignoreTimes);
    }
  }

  /** Takes a last line that has no line end. */
  void unendedLine(byte[] text, int from, int to) {
    unendedLine = line + 1;
    line(text, from, to);
  }

  /** Reports that the input broke off, in place of the trace that was being read. */
  void broken(String problem) {
    recorder = new Recorder(tagging, ignoreTimes);
    fail(new Damage(line + 1, 0, problem), "");
  }

  /** Ends the file. */
  public void end() {
    if (recorder != null && !recorder.isEmpty()) {
      finishTrace();
    } else if (!reported) {
      fail(new Damage(Math.max(line, 1), 0, "there is no trace: not one operation or 'check'"), "");
    }
    recorder = null;
  }

  /** Whether the line ends the trace. */
  private boolean record(Recorder into, byte[] text, int from, int to) {
    try {
      if (keepText) {
        transcript.add(line, text, from, to);
      }
      Operation operation = parser.parse(text, from, to, line);
      if (operation != Operation.NOTHING && operation != Operation.CHECK) {
        into.add(operation, parser, line);
      }
      return operation == Operation.CHECK;
    } catch (Damage damage) {
      fail(damage, new String(text, from, to - from, StandardCharsets.UTF_8));
    } catch (OutOfMemoryError e) {
      outOfMemory();
    }
    return false;
  }

  private void finishTrace() {
    Events events;
    try {
      events = Pace.arrange(takeEvents());
    } catch (Damage damage) {
      report(damage, transcript.lines(damage.line()).get(0));
      return;
    } catch (OutOfMemoryError e) {
      outOfMemory();
      return;
    }
    Transcript text = transcript;
    transcript = new Transcript();
    reported = true;
    listener.trace(events, text);
  }

  /** Lets go of the recorder, so that only the arranged events stay in memory. */
  private Events takeEvents() {
    Recorder full = Objects.requireNonNull(recorder);
    recorder = null;
    return full.finish();
  }

  private void outOfMemory() {
    recorder = null;
    transcript = new Transcript();
    report(new Damage(line, 0, TraceLimits.OUT_OF_MEMORY), "");
  }

  private void fail(Damage damage, String lineText) {
    if (recorder != null) {
      recorder = null;
      report(damage, lineText);
    }
  }

  private void report(Damage damage, String lineText) {
    transcript = new Transcript();
    reported = true;
    String problem = damage.problem();
    if (damage.line() == unendedLine) {
      problem =
          damage.column() > 0 ? CUT_OFF + ": " + problem : problem + " (perhaps " + CUT_OFF + ")";
    }
    listener.damaged(new Damage(damage.line(), damage.column(), problem), lineText);
  }
}
