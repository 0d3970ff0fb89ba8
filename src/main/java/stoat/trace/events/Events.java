package stoat.trace.events;

import java.util.Arrays;
import stoat.base.Kind;

/**
 * The nodes of one trace, numbered from 0, each thread's in program order. Threads and addresses
 * are numbered from 0 too. A <i>unit</i> is what a serialization takes in one step: a transaction,
 * braces, or else one event.
 */
public final class Events {
  /** The source of a Load that returns an address's first value. */
  public static final int INIT = -1;

  /** The source of a Load whose value is of no interest. */
  public static final int ANY = -2;

  /** Times are kept with the top bit flipped, so that a signed comparison orders them. */
  public static final long START = Long.MIN_VALUE;

  /** The end of a request without a response, which nothing begins after. */
  public static final long NEVER = Long.MAX_VALUE;

  /** Its line has a BEGIN of its own. */
  public static final int TIMED = 1;

  public static final int BRACED = 2;
  public static final int IN_TRANSACTION = 4;
  public static final int ABORTED = 8;
  public static final int FINAL = 16;

  /** A Store that ends a pair, but not in braces. */
  public static final int PAIRED = 32;

  private static final int LOAD = 64;
  private static final int STORE = 128;

  /** It is not the first event of its unit. */
  private static final int JOINED = 256;

  private static final int CHUNK_BITS = 16;
  private static final int CHUNK_MASK = (1 << CHUNK_BITS) - 1;

  // An event is a row of five words. The rows lie in chunks, so that growing copies nothing.
  private static final int VALUE = 0;
  private static final int BEGIN = 1;
  private static final int END = 2;
  private static final int LINE_AND_SOURCE = 3;
  private static final int PACKED = 4;
  private static final int WIDTH = 5;
  private static final int FORM_SHIFT = 10;
  private static final int THREAD_SHIFT = 22;
  private static final int ADDRESS_SHIFT = 40;

  private final Forms forms;
  private final Numbering threads = new Numbering();
  private final Numbering addresses = new Numbering();
  private long[][] chunks = {new long[16 * WIDTH]};
  private int size;
  private int braces;
  private int flagsSeen;
  private boolean responses;

  public Events(Forms forms) {
    this.forms = forms;
  }

  /** Appends an event that reads nothing yet. A final Load has no thread: pass 0. */
  public int add(int line, int form, int flags, int thread, int address, long value) {
    Kind kind = forms.get(form).kind();
    boolean joined =
        ((flags & IN_TRANSACTION) != 0 && kind != Kind.TRANS)
            || ((flags & BRACED) != 0 && kind == Kind.STORE);
    int all =
        flags | (kind == Kind.LOAD ? LOAD : kind == Kind.STORE ? STORE : 0) | (joined ? JOINED : 0);
    long[] chunk = room();
    int at = (size & CHUNK_MASK) * WIDTH;
    chunk[at + VALUE] = value;
    chunk[at + BEGIN] = START;
    chunk[at + END] = NEVER;
    chunk[at + LINE_AND_SOURCE] = (long) INIT << 32 | line;
    chunk[at + PACKED] =
        (long) address << ADDRESS_SHIFT
            | (long) thread << THREAD_SHIFT
            | (long) form << FORM_SHIFT
            | all;
    flagsSeen |= flags;
    braces += (flags & BRACED) != 0 && kind == Kind.STORE ? 1 : 0;
    return size++;
  }

  public void setTimes(int event, long begin, long end) {
    set(event, BEGIN, begin);
    set(event, END, end);
    responses |= end != NEVER;
  }

  public void setSource(int load, int source) {
    set(load, LINE_AND_SOURCE, (long) source << 32 | line(load));
  }

  public void markAborted(int event) {
    set(event, PACKED, get(event, PACKED) | ABORTED);
    flagsSeen |= ABORTED;
  }

  /**
   * Some of the events as a trace of their own, in the given order. A missing BEGIN is worked out
   * anew, and a Load whose source is left out reads {@link #INIT}.
   *
   * @param without flags to take off every event
   */
  public Events select(int[] chosen, int without) {
    Events part = new Events(forms);
    Numbering few = chosen.length < size / 16 ? new Numbering() : null;
    int[] places = few == null ? IntList.filled(size, INIT) : new int[0];
    long[] clocks = new long[Math.min(threads.size(), chosen.length) + 1];
    Arrays.fill(clocks, START);
    for (int event : chosen) {
      int flags = (int) get(event, PACKED) & (LOAD - 1) & ~without;
      int thread = is(event, FINAL) ? 0 : part.threads.number(threads.name(thread(event)));
      int address = isAccess(event) ? part.addresses.number(addresses.name(address(event))) : 0;
      int copy = part.add(line(event), form(event), flags, thread, address, value(event));
      clocks[thread] = is(event, TIMED) ? begin(event) : clocks[thread];
      part.setTimes(copy, clocks[thread], end(event));
      if (few == null) {
        places[event] = copy;
      } else {
        few.number(event);
      }
    }
    for (int copy = 0; copy < chosen.length; copy++) {
      int source = source(chosen[copy]);
      if (source >= 0) {
        int place = few == null ? places[source] : few.number(source);
        part.setSource(copy, place < chosen.length ? place : INIT);
      }
    }
    return part;
  }

  public int size() {
    return size;
  }

  /** How many lines the events stand on: braces are two events. */
  public int lines() {
    return size - braces;
  }

  public Forms forms() {
    return forms;
  }

  public Numbering threads() {
    return threads;
  }

  public Numbering addresses() {
    return addresses;
  }

  /** Whether any event has one of the flags. */
  public boolean any(int flags) {
    return (flagsSeen & flags) != 0;
  }

  /** Whether any event has an END. */
  public boolean hasResponses() {
    return responses;
  }

  public boolean is(int event, int flags) {
    return (get(event, PACKED) & flags) != 0;
  }

  public boolean isLoad(int event) {
    return is(event, LOAD);
  }

  public boolean isStore(int event) {
    return is(event, STORE);
  }

  public boolean isAccess(int event) {
    return is(event, LOAD | STORE);
  }

  /** Whether it is a Store that others may see. */
  public boolean isVisibleStore(int event) {
    return (get(event, PACKED) & (STORE | ABORTED)) == STORE;
  }

  /** Whether it belongs to the unit of its thread's event before it. */
  public boolean isJoined(int event) {
    return is(event, JOINED);
  }

  /** The event after the last of a unit, once each unit's events lie together. */
  public int unitEnd(int first) {
    int end = first + 1;
    while (end < size && isJoined(end)) {
      end++;
    }
    return end;
  }

  public Kind kind(int event) {
    return forms.get(form(event)).kind();
  }

  public int form(int event) {
    return (int) (get(event, PACKED) >>> FORM_SHIFT) & ((1 << (THREAD_SHIFT - FORM_SHIFT)) - 1);
  }

  public int thread(int event) {
    return (int) (get(event, PACKED) >>> THREAD_SHIFT)
        & ((1 << (ADDRESS_SHIFT - THREAD_SHIFT)) - 1);
  }

  public int address(int event) {
    return (int) (get(event, PACKED) >>> ADDRESS_SHIFT);
  }

  public long value(int event) {
    return get(event, VALUE);
  }

  public long begin(int event) {
    return get(event, BEGIN);
  }

  public long end(int event) {
    return get(event, END);
  }

  public int line(int event) {
    return (int) get(event, LINE_AND_SOURCE);
  }

  /** The Store that a Load reads, or {@link #INIT}, which is also the answer for other kinds. */
  public int source(int load) {
    return (int) (get(load, LINE_AND_SOURCE) >> 32);
  }

  /** Whether an access depends on an earlier Load of its thread, as it would on a register. */
  public boolean uses(int access, int load) {
    return isAccess(access) && isLoad(load) && end(load) < begin(access);
  }

  private long get(int event, int word) {
    return chunks[event >>> CHUNK_BITS][(event & CHUNK_MASK) * WIDTH + word];
  }

  private void set(int event, int word, long content) {
    chunks[event >>> CHUNK_BITS][(event & CHUNK_MASK) * WIDTH + word] = content;
  }

  private long[] room() {
    int index = size >>> CHUNK_BITS;
    if (index == chunks.length) {
      chunks = Arrays.copyOf(chunks, index + 1);
      chunks[index] = new long[WIDTH << CHUNK_BITS];
    } else if ((size & CHUNK_MASK) * WIDTH == chunks[index].length) {
      chunks[index] = Arrays.copyOf(chunks[index], 4 * chunks[index].length);
    }
    return chunks[index];
  }
}
