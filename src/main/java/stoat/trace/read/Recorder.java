package stoat.trace.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stoat.base.Kind;
import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.read.LineParser.Operation;

/** Makes the events of one trace out of its lines, and checks that they fit together. */
final class Recorder {
  private final Events events;
  private final Tagging tagging;
  private final boolean ignoreTimes;

  /** For each thread, the events of its open transaction. */
  private final List<IntList> open = new ArrayList<>();

  private long[] clocks = new long[8];
  private int lines;

  Recorder(Tagging tagging, boolean ignoreTimes) {
    this.events = new Events(tagging.forms);
    this.tagging = tagging;
    this.ignoreTimes = ignoreTimes;
  }

  boolean isEmpty() {
    return lines == 0;
  }

  void add(Operation operation, LineParser parsed, int line) {
    if (++lines > TraceLimits.LINES) {
      throw tooMany(line, TraceLimits.LINES, "lines");
    }
    if (operation == Operation.FINAL) {
      int form = tagging.form(operation, Kind.LOAD, "", line);
      events.add(line, form, Events.FINAL, 0, address(parsed, line), parsed.loaded);
      return;
    }
    int thread = thread(parsed, line);
    IntList members = open.get(thread);
    boolean inside = !members.isEmpty() || operation == Operation.BEGIN;
    int flags =
        (inside ? Events.IN_TRANSACTION : 0)
            | (parsed.hasBegin && !ignoreTimes ? Events.TIMED : 0)
            | (operation == Operation.BRACES ? Events.BRACED : 0);
    int first = events.size();
    switch (operation) {
      case LOAD -> load(operation, parsed, line, flags, thread);
      case STORE -> store(operation, parsed, line, flags, thread);
      case BRACES -> {
        load(operation, parsed, line, flags, thread);
        store(operation, parsed, line, flags, thread);
      }
      default -> {
        int form = tagging.form(operation, kind(operation, members, line), parsed.tags, line);
        events.add(line, form, flags, thread, 0, 0);
      }
    }
    long end = ignoreTimes ? Events.NEVER : advance(parsed, line, thread);
    for (int event = first; event < events.size(); event++) {
      events.setTimes(event, clocks[thread], end);
      if (inside) {
        members.add(event);
      }
    }
    while ((operation == Operation.COMMIT || operation == Operation.ABORT) && !members.isEmpty()) {
      int member = members.pop();
      if (operation == Operation.ABORT) {
        events.markAborted(member);
      }
    }
  }

  /** The events, each Load with its source. */
  Events finish() {
    for (IntList members : open) {
      if (!members.isEmpty()) {
        throw new Damage(
            events.line(members.get(0)), 0, "the trace ends before this transaction does");
      }
    }
    Matching.checkPairs(events);
    Matching.findSources(events);
    return events;
  }

  private void load(Operation operation, LineParser parsed, int line, int flags, int thread) {
    int form = tagging.form(operation, Kind.LOAD, parsed.tags, line);
    events.add(line, form, flags, thread, address(parsed, line), parsed.loaded);
  }

  private void store(Operation operation, LineParser parsed, int line, int flags, int thread) {
    if (parsed.stored == 0) {
      throw new Damage(
          line, 0, "a Store of 0 cannot be told from the first value of its address, which is 0");
    }
    int form = tagging.form(operation, Kind.STORE, parsed.tags, line);
    int paired = operation == Operation.STORE && tagging.isAtomic(form) ? Events.PAIRED : 0;
    events.add(line, form, flags | paired, thread, address(parsed, line), parsed.stored);
  }

  private Kind kind(Operation operation, IntList members, int line) {
    if (operation == Operation.SYNC) {
      return Kind.FENCE;
    } else if (operation != Operation.BEGIN && members.isEmpty()) {
      throw new Damage(line, 0, "this thread has no open transaction to end");
    } else if (operation == Operation.BEGIN && !members.isEmpty()) {
      throw new Damage(
          line,
          0,
          "transactions do not nest, and that of line "
              + events.line(members.get(0))
              + " is still open");
    }
    return operation == Operation.BEGIN ? Kind.TRANS : Kind.COMMIT;
  }

  /** Moves the thread's clock to the line's BEGIN, and returns its END. */
  private long advance(LineParser parsed, int line, int thread) {
    long begin = parsed.hasBegin ? parsed.begin ^ Events.START : clocks[thread];
    long end = parsed.hasEnd ? parsed.end ^ Events.START : Events.NEVER;
    if (begin < clocks[thread]) {
      throw backwards(line, "begins", begin, "an earlier one of its thread", clocks[thread]);
    } else if (end < begin) {
      throw backwards(line, "ends", end, "it", begin);
    }
    clocks[thread] = begin;
    return end;
  }

  private static Damage backwards(int line, String verb, long time, String other, long begin) {
    return new Damage(
        line,
        0,
        "this request "
            + verb
            + " at "
            + Long.toUnsignedString(time ^ Events.START)
            + ", but "
            + other
            + " began at "
            + Long.toUnsignedString(begin ^ Events.START)
            + "; -i ignores all times");
  }

  private int thread(LineParser parsed, int line) {
    int thread = events.threads().number(parsed.thread);
    if (thread == open.size()) {
      if (thread == TraceLimits.THREADS) {
        throw tooMany(line, TraceLimits.THREADS, "threads");
      }
      open.add(new IntList());
      clocks = thread < clocks.length ? clocks : Arrays.copyOf(clocks, 2 * thread);
      clocks[thread] = Events.START;
    }
    return thread;
  }

  private int address(LineParser parsed, int line) {
    int address = events.addresses().number(parsed.address);
    if (address == TraceLimits.ADDRESSES) {
      throw tooMany(line, TraceLimits.ADDRESSES, "addresses");
    }
    return address;
  }

  private static Damage tooMany(int line, int limit, String what) {
    return new Damage(line, 0, "a trace may have at most " + limit + " " + what);
  }
}
