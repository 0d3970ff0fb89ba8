package stoat.trace;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.execution.Refutation;
import stoat.execution.trace.TraceCore;
import stoat.execution.trace.TraceOptions;
import stoat.execution.trace.TraceResult;
import stoat.execution.trace.TraceVerdict;
import stoat.table.Table;
import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Kin;
import stoat.trace.events.TimeIsUp;
import stoat.trace.order.Contradiction;
import stoat.trace.order.Ordering;
import stoat.trace.proof.Prover;
import stoat.trace.read.TraceLimits;
import stoat.trace.read.Transcript;
import stoat.trace.serial.Decider;
import stoat.work.Deadline;
import stoat.work.Progress;

/** Checks the traces of one file against one table. */
final class TraceChecker {
  private final String file;
  private final Table table;
  private final TraceOptions options;
  private final Progress progress;
  private @Nullable Ordering known;

  TraceChecker(String file, Table table, TraceOptions options, Progress progress) {
    this.file = file;
    this.table = table;
    this.options = options;
    this.progress = progress;
  }

  /** {@code shrinking} is told when the verdict is in and the search for the core starts. */
  TraceResult check(int number, Events events, Transcript text, Runnable shrinking) {
    if (known == null || !known.covers(events.forms())) {
      known = new Ordering(table, events.forms());
    }
    Deadline deadline = new Deadline(options.timeout(), progress);
    TraceVerdict verdict = TraceVerdict.ALLOWED;
    List<Integer> serialization = null;
    TraceCore core = null;
    try {
      int[] order = Decider.certified(events, known, deadline);
      serialization = options.serialization() ? new Lines(lines(events, order)) : null;
    } catch (Contradiction e) {
      verdict = TraceVerdict.FORBIDDEN;
      if (!options.summary()) {
        shrinking.run();
        core = core(new Shrinker(events, known, deadline), e, known, text, deadline);
      }
    } catch (TimeIsUp e) {
      verdict = TraceVerdict.TIMEOUT;
    } catch (Decider.Entangled e) {
      return error(
          number, e.line(), 1, String.valueOf(e.getMessage()), text.lines(e.line()).get(0));
    } catch (OutOfMemoryError e) {
      return error(number, events.line(events.size() - 1), 1, TraceLimits.OUT_OF_MEMORY, "");
    }
    return new TraceResult(
        number, table.name(), verdict, events.lines(), serialization, core, null);
  }

  TraceResult error(int number, int line, int column, String problem, String lineText) {
    return error(number, new InputException(file, new Position(line, column), problem, lineText));
  }

  TraceResult error(int number, InputException error) {
    return new TraceResult(number, table.name(), TraceVerdict.ERROR, 0, null, null, error);
  }

  private static TraceCore core(
      Shrinker shrinker,
      Contradiction found,
      Ordering ordering,
      Transcript text,
      Deadline deadline) {
    boolean minimal = shrinker.shrink(found);
    Kin core = shrinker.core();
    int[] all = new int[core.events().size()];
    Arrays.setAll(all, event -> event);
    int[] numbers = lines(core.events(), all);
    Arrays.sort(numbers);
    List<String> texts = text.lines(numbers);
    List<TraceCore.Line> lines = new ArrayList<>();
    for (int i = 0; i < numbers.length; i++) {
      lines.add(new TraceCore.Line(numbers[i], texts.get(i)));
    }
    TraceCore bare = new TraceCore(List.copyOf(lines), minimal, null, null);
    try {
      return minimal && all.length <= Prover.MOST_EVENTS
          ? explained(bare, core, ordering, deadline)
          : bare;
    } catch (TimeIsUp e) {
      return bare;
    }
  }

  private static TraceCore explained(
      TraceCore bare, Kin core, Ordering ordering, Deadline deadline) {
    Map<Integer, String> texts = new HashMap<>();
    bare.lines().forEach(line -> texts.put(line.number(), line.text()));
    Prover prover = new Prover(core, ordering, texts, deadline);
    Refutation refutation =
        prover.refute().orElseThrow(() -> new IllegalStateException("the core is allowed"));
    return new TraceCore(bare.lines(), true, prover.execution(), refutation);
  }

  /** The lines of events, with that of braces once. */
  private static int[] lines(Events events, int[] order) {
    IntList lines = new IntList(order.length);
    for (int event : order) {
      if (!events.is(event, Events.BRACED) || events.isLoad(event)) {
        lines.add(events.line(event));
      }
    }
    return lines.toArray();
  }

  /** Ten million line numbers should not each be an object. */
  private static final class Lines extends AbstractList<Integer> {
    private final int[] numbers;

    Lines(int[] numbers) {
      this.numbers = numbers;
    }

    @Override
    public Integer get(int index) {
      return numbers[index];
    }

    @Override
    public int size() {
      return numbers.length;
    }
  }
}
