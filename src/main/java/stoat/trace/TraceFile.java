package stoat.trace;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.execution.trace.TraceOptions;
import stoat.execution.trace.TraceResult;
import stoat.table.Table;
import stoat.text.Spelling;
import stoat.trace.events.EventForm;
import stoat.trace.events.Events;
import stoat.trace.read.Damage;
import stoat.trace.read.LineFeed;
import stoat.trace.read.TraceReader;
import stoat.trace.read.Transcript;
import stoat.work.Progress;

/** Checks each trace of one file or pipe against some tables, as soon as the trace has ended. */
public final class TraceFile {
  /** What the check is busy with. */
  public enum Stage {
    READING,
    CHECKING,
    SHRINKING
  }

  /** Takes what the check finds. */
  public interface Audience {
    /** The answers for one trace, in the order of the tables. */
    void answer(List<TraceResult> results);

    /** No table knows a tag. This may be told more than once for one tag. */
    void unknownTag(String tag, String warning);
  }

  private final String name;
  private final List<Table> tables;
  private final Audience audience;
  private final Progress progress;
  private final List<TraceChecker> checkers = new ArrayList<>();
  private final TraceReader reader;
  private volatile Stage stage = Stage.READING;
  private volatile int answered;

  public TraceFile(
      String name, List<Table> tables, TraceOptions options, Progress progress, Audience audience) {
    this.name = name;
    this.tables = tables;
    this.audience = audience;
    this.progress = progress;
    for (Table table : tables) {
      checkers.add(new TraceChecker(name, table, options, progress));
    }
    reader = new TraceReader(new Listening(), options.ignoreTimes(), !options.summary());
  }

  /** Checks a whole stream, or as much as is read before the progress is cancelled. */
  public void read(InputStream in) {
    LineFeed.read(in, reader, progress);
  }

  /** Takes one line, without its line end. */
  public void line(byte[] text) {
    reader.line(text, 0, text.length);
  }

  /** Ends the file after its last {@link #line}. */
  public void end() {
    reader.end();
  }

  /** Answers for a file that cannot be opened. */
  public void refuse(InputException why) {
    List<TraceResult> results = new ArrayList<>();
    for (TraceChecker checker : checkers) {
      results.add(checker.error(answered + 1, why));
    }
    answer(results);
  }

  /** Another thread may ask this, and {@link #answered}. */
  public Stage stage() {
    return stage;
  }

  public int answered() {
    return answered;
  }

  private void answer(List<TraceResult> results) {
    answered = results.get(0).trace();
    stage = Stage.READING;
    audience.answer(results);
  }

  /** Written without lambdas, whose first use would double the time to the first answer. */
  private final class Listening implements TraceReader.Listener, Runnable {
    @Override
    public void trace(Events events, Transcript text) {
      List<TraceResult> results = new ArrayList<>();
      for (TraceChecker checker : checkers) {
        progress.covered(0);
        stage = Stage.CHECKING;
        results.add(checker.check(answered + 1, events, text, this));
      }
      answer(results);
    }

    @Override
    public void run() {
      stage = Stage.SHRINKING;
    }

    @Override
    public void damaged(Damage damage, String lineText) {
      List<TraceResult> results = new ArrayList<>();
      for (TraceChecker checker : checkers) {
        int column = Math.max(1, damage.column());
        results.add(checker.error(answered + 1, damage.line(), column, damage.problem(), lineText));
      }
      answer(results);
    }

    @Override
    public void tag(String tag, List<Kind> kinds, int line) {
      Set<String> known = new TreeSet<>();
      List<String> names = new ArrayList<>();
      for (Table table : tables) {
        names.add(table.name());
        for (Kind kind : kinds) {
          known.addAll(table.tags(kind));
        }
      }
      if (!known.contains(tag) && !(tag.equals(EventForm.ATOMIC) && kinds.contains(Kind.STORE))) {
        audience.unknownTag(
            tag,
            name
                + ":"
                + line
                + ": no row or column of "
                + String.join(" or ", names)
                + " is "
                + kinds.get(0)
                + "."
                + tag
                + ", so the tag has no effect"
                + Spelling.hint(tag, known));
      }
    }
  }
}
