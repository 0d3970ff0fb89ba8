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

  // An event's head packs its flags, form, thread and address.
  private static final int FORM_SHIFT = 10;
  private static final int THREAD_SHIFT = 22;
  private static final int ADDRESS_SHIFT = 40;

  private final EventForms forms;
  private final Numbering threads = new Numbering();
  private final Numbering addresses = new Numbering();

  // Each column lies in chunks, so that growing copies nothing.
  private long[][] heads = {new long[16]};
  private long[][] values = {new long[16]};
  private long[][] begins = {new long[16]};
  private long[][] ends = {new long[16]};
  private int[][] lines = {new int[16]};
  private int[][] sources = {new int[16]};
  private int capacity = 16;
  private int size;
  private int braces;
  private int flagsSeen;
  private boolean responses;

  public Events(EventForms forms) {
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
    if (size == capacity) {
      grow();
    }
    int chunk = size >>> CHUNK_BITS;
    int at = size & CHUNK_MASK;
    values[chunk][at] = value;
    begins[chunk][at] = START;
    ends[chunk][at] = NEVER;
    lines[chunk][at] = line;
    sources[chunk][at] = INIT;
    heads[chunk][at] =
        (long) address << ADDRESS_SHIFT
            | (long) thread << THREAD_SHIFT
            | (long) form << FORM_SHIFT
            | all;
    flagsSeen |= flags;
    braces += (flags & BRACED) != 0 && kind == Kind.STORE ? 1 : 0;
    return size++;
  }

  public void setTimes(int event, long begin, long end) {
    begins[event >>> CHUNK_BITS][event & CHUNK_MASK] = begin;
    ends[event >>> CHUNK_BITS][event & CHUNK_MASK] = end;
    responses |= end != NEVER;
  }

  public void setSource(int load, int source) {
    sources[load >>> CHUNK_BITS][load & CHUNK_MASK] = source;
  }

  public void markAborted(int event) {
    heads[event >>> CHUNK_BITS][event & CHUNK_MASK] |= ABORTED;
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
      int flags = (int) head(event) & (LOAD - 1) & ~without;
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

  public EventForms forms() {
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
    return (head(event) & flags) != 0;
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
    return (head(event) & (STORE | ABORTED)) == STORE;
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
    return (int) (head(event) >>> FORM_SHIFT) & ((1 << (THREAD_SHIFT - FORM_SHIFT)) - 1);
  }

  public int thread(int event) {
    return (int) (head(event) >>> THREAD_SHIFT) & ((1 << (ADDRESS_SHIFT - THREAD_SHIFT)) - 1);
  }

  public int address(int event) {
    return (int) (head(event) >>> ADDRESS_SHIFT);
  }

  public long value(int event) {
    return values[event >>> CHUNK_BITS][event & CHUNK_MASK];
  }

  public long begin(int event) {
    return begins[event >>> CHUNK_BITS][event & CHUNK_MASK];
  }

  public long end(int event) {
    return ends[event >>> CHUNK_BITS][event & CHUNK_MASK];
  }

  public int line(int event) {
    return lines[event >>> CHUNK_BITS][event & CHUNK_MASK];
  }

  /** The Store that a Load reads, or {@link #INIT}, which is also the answer for other kinds. */
  public int source(int load) {
    return sources[load >>> CHUNK_BITS][load & CHUNK_MASK];
  }

  /** Whether an access depends on an earlier Load of its thread, as it would on a register. */
  public boolean uses(int access, int load) {
    return isAccess(access) && isLoad(load) && end(load) < begin(access);
  }

  private long head(int event) {
    return heads[event >>> CHUNK_BITS][event & CHUNK_MASK];
  }

  /** The first chunk starts small, for the sake of short traces. */
  private void grow() {
    int chunk = size >>> CHUNK_BITS;
    int length = chunk == 0 ? 4 * size : CHUNK_MASK + 1;
    heads = grown(heads, chunk, length);
    values = grown(values, chunk, length);
    begins = grown(begins, chunk, length);
    ends = grown(ends, chunk, length);
    lines = grown(lines, chunk, length);
    sources = grown(sources, chunk, length);
    capacity = (chunk << CHUNK_BITS) + length;
  }

  private static long[][] grown(long[][] column, int chunk, int length) {
    long[][] more = Arrays.copyOf(column, chunk + 1);
    more[chunk] = chunk == 0 ? Arrays.copyOf(column[0], length) : new long[length];
    return more;
  }

  private static int[][] grown(int[][] column, int chunk, int length) {
    int[][] more = Arrays.copyOf(column, chunk + 1);
    more[chunk] = chunk == 0 ? Arrays.copyOf(column[0], length) : new int[length];
    return more;
  }
}
