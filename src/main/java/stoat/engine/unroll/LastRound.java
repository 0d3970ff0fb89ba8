package stoat.engine.unroll;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.program.Expr;
import stoat.program.Extent;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Width;

/**
 * Tells whether a parked thread waits for ever. An idle iteration whose Loads get the values that
 * their locations end with can be moved to the end of a serialization. So the search leaves that
 * iteration out, and this class runs it on the final memory.
 */
public final class LastRound {
  private final Program program;
  private final Locations memory;
  private final Map<String, Place> registers = new LinkedHashMap<>();

  /** By location and index, the places of the elements that a loop may read. */
  private final Map<Integer, Map<Integer, Place.Location>> watched = new LinkedHashMap<>();

  /**
   * How the ways through an iteration end. The last of these that any way reaches is the answer.
   */
  private enum Fate {
    IMPOSSIBLE,
    IDLE,
    MOVES
  }

  /** {@code loops} has those of each thread. */
  public LastRound(Program program, Locations memory, Pointers pointers, List<List<Loop>> loops) {
    this.program = program;
    this.memory = memory;
    int[] sizes = new int[memory.size()];
    BitSet[] read = new BitSet[memory.size()];
    for (int thread = 0; thread < loops.size(); thread++) {
      for (Loop loop : loops.get(thread)) {
        for (String register : loop.mayBeIdle ? loop.live : List.<String>of()) {
          String name = name(thread, register);
          registers.put(name, new Place.Register(name, thread, register, Width.FULL));
        }
        for (Step load : loop.loads) {
          Expr address = load.writtenAddress;
          BitSet reach = address == null ? new BitSet() : pointers.of(thread, address);
          for (int at = reach.nextSetBit(0); at >= 0; at = reach.nextSetBit(at + 1)) {
            sizes[at] = Math.max(sizes[at], load.width.bytes());
            read[at] = indexes(load, at, read[at]);
          }
        }
      }
    }
    for (int at = 0; at < sizes.length; at++) {
      if (sizes[at] > 0) {
        watched.put(at, elements(at, sizes[at], read[at]));
      }
    }
  }

  /** The registers and locations whose last values {@link #waitsOn} asks for. */
  public List<Place> places() {
    List<Place> places = new ArrayList<>(registers.values());
    for (Map<Integer, Place.Location> elements : watched.values()) {
      places.addAll(elements.values());
    }
    return places;
  }

  /**
   * If the thread can only go round its loop idly, what that reads, as values by address; else
   * null.
   */
  public @Nullable Map<Long, Long> waitsOn(int thread, Loop loop, ToLongFunction<Place> last) {
    Run run = new Run(loop, last);
    for (String register : loop.live) {
      Place place = registers.get(name(thread, register));
      run.values.put(register, place == null ? 0 : last.applyAsLong(place));
    }
    run.values.remove(Liveness.RESERVATION);
    for (Step start : loop.starts) {
      if (start.within.isEmpty()) {
        return run.from(start) == Fate.IDLE ? run.read : null;
      }
    }
    return null;
  }

  private String name(int thread, String register) {
    return program.threads().get(thread).name().concat(":").concat(register);
  }

  /** Adds the elements that a Load may read: all of them, unless its index is a constant. */
  private BitSet indexes(Step load, int location, @Nullable BitSet known) {
    BitSet indexes = known == null ? new BitSet() : known;
    Extent extent = memory.extent(location);
    if (!(load.writtenAddress instanceof Expr.Constant constant)) {
      indexes.set(0, extent.length());
    } else if (memory.admits(memory.encode(constant.value()), load.span())) {
      int offset = (int) Values.offset(memory.encode(constant.value()));
      indexes.set(
          offset / extent.elementBytes(), (offset + load.span() - 1) / extent.elementBytes() + 1);
    }
    return indexes;
  }

  private Map<Integer, Place.Location> elements(int location, int largestLoad, BitSet indexes) {
    Extent extent = memory.extent(location);
    String name = memory.name(location);
    if (!extent.isArray()) {
      return Map.of(0, new Place.Location(name, unsigned(Math.max(extent.bytes(), largestLoad))));
    }
    Place.Array array = new Place.Array(name, unsigned(extent.elementBytes()), extent.length());
    Map<Integer, Place.Location> elements = new LinkedHashMap<>();
    for (int i = indexes.nextSetBit(0); i >= 0; i = indexes.nextSetBit(i + 1)) {
      elements.put(i, array.element(i));
    }
    return elements;
  }

  private static Width unsigned(int bytes) {
    return switch (bytes) {
      case 1 -> Width.U8;
      case 2 -> Width.U16;
      case 4 -> Width.U32;
      default -> Width.FULL;
    };
  }

  /** One way through the iteration. */
  private final class Run {
    private final Loop loop;
    private final ToLongFunction<Place> last;
    private final Map<String, Long> values = new HashMap<>();
    private final Map<Long, Long> read = new LinkedHashMap<>();

    /** The loops whose iteration has started on this way, and has been idle so far. */
    private final List<Loop> idle = new ArrayList<>();

    private boolean inTransaction;

    Run(Loop loop, ToLongFunction<Place> last) {
      this.loop = loop;
      this.last = last;
      inTransaction = loop.inTransaction;
    }

    Fate from(Step first) {
      for (Step step = first; step.type != Step.Type.DROP; ) {
        if (step.outcome == Step.Outcome.FAILS || step.outcome == Step.Outcome.CANCELLED) {
          // An iteration in which an attempt does not commit is no hang.
          return Fate.IMPOSSIBLE;
        } else if (step.type == Step.Type.EITHER && step.loop == null) {
          // A store-conditional that may succeed is no reason to wait.
          Fate one = copy().from(step.next);
          Fate other = one == Fate.MOVES ? one : from(step.other);
          return one.compareTo(other) > 0 ? one : other;
        } else if (step.type == Step.Type.SELECT && step.loop != null) {
          if (idle.contains(step.loop)) {
            return step.loop == loop && step.within.isEmpty() ? Fate.IDLE : Fate.IMPOSSIBLE;
          } else if (step.next == step.other) {
            return Fate.MOVES;
          }
        }
        long test = step.next == step ? Values.UNKNOWN : perform(step);
        if (!Values.exists(test) || !idle.contains(loop)) {
          return Fate.MOVES;
        }
        step = test != 0 ? step.next : step.other;
      }
      return Fate.IMPOSSIBLE;
    }

    private Run copy() {
      Run copy = new Run(loop, last);
      copy.values.putAll(values);
      copy.idle.addAll(idle);
      copy.inTransaction = inTransaction;
      return copy;
    }

    /** Returns what the step tests, or no value if it changes memory or faults. */
    private long perform(Step step) {
      long value = value(step.value);
      if (step.type == Step.Type.SKIP && step.loop != null) {
        idle.add(step.loop);
      } else if (step.type == Step.Type.EITHER) {
        value = 1;
      } else if (step.type == Step.Type.RESERVED) {
        value = values.getOrDefault(Liveness.RESERVATION, 0L) == value ? 1 : 0;
      } else if (step.type == Step.Type.RELEASE) {
        assign(Liveness.RESERVATION, 0);
      } else if (step.is(Kind.TRANS) || step.is(Kind.COMMIT)) {
        inTransaction = step.kind == Kind.TRANS;
      } else if (step.address != null) {
        value = access(step, value);
      }
      if (step.target != null) {
        assign(step.target, value);
      }
      return value;
    }

    private long access(Step step, long written) {
      long address = value(step.address);
      if (step.paired && step.kind == Kind.LOAD && !step.half.isHigh()) {
        assign(Liveness.RESERVATION, address);
      }
      address += step.half.isHigh() ? Long.BYTES : 0;
      long held = Values.cast(step.width, held(address, step.width.bytes()));
      if (step.kind == Kind.LOAD) {
        read.put(address, held);
        return held;
      }
      boolean writesBack = step.updates && (step.paired || inTransaction);
      return writesBack && Values.exists(held) && Values.cast(step.width, written) == held
          ? 0
          : Values.UNKNOWN;
    }

    private long held(long address, int bytes) {
      Map<Integer, Place.Location> elements =
          memory.admits(address, bytes) ? watched.get(Values.location(address)) : null;
      if (elements == null || elements.isEmpty()) {
        return Values.UNKNOWN;
      }
      int size = elements.values().iterator().next().width().bytes();
      int offset = (int) Values.offset(address);
      long value = 0;
      for (int at = offset; at < offset + bytes && elements.containsKey(at / size); at++) {
        long element = last.applyAsLong(Objects.requireNonNull(elements.get(at / size)));
        if (!Values.isInteger(element)) {
          return offset % size == 0 && bytes <= size ? element : Values.UNKNOWN;
        }
        value = Values.joined(value, at - offset, 1, Values.from(at % size, element));
      }
      return value;
    }

    private void assign(String register, long value) {
      values.put(register, value);
      for (int i = idle.size() - 1; i >= 0; i--) {
        if (idle.get(i).isLive(register)) {
          idle.remove(i);
        }
      }
    }

    private long value(@Nullable Expr expr) {
      if (expr instanceof Expr.Register register) {
        return values.getOrDefault(register.name(), 0L);
      } else if (expr instanceof Expr.Constant constant) {
        return memory.encode(constant.value());
      } else if (expr instanceof Expr.Cast cast) {
        return Values.cast(cast.width(), value(cast.operand()));
      } else if (expr instanceof Expr.Picked picked) {
        return value(picked.value());
      } else if (expr instanceof Expr.Binary binary) {
        long left = value(binary.left());
        long right = value(binary.right());
        return Values.exists(left) && Values.exists(right)
            ? Values.apply(binary.operator(), left, right)
            : Values.FAULT;
      }
      return 0;
    }
  }
}
