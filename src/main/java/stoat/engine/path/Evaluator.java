package stoat.engine.path;

import static stoat.engine.undo.Bits.NONE;

import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.undo.Trail;
import stoat.engine.unroll.Part;
import stoat.engine.unroll.Values;
import stoat.program.Operator;
import stoat.program.Width;

/**
 * The execution step of section 4.1, on demand: a value is computed when a Branch, an address or a
 * final state needs it. A Load can therefore take a source whose value is not known yet.
 */
public final class Evaluator {
  /** Tells what each Load reads. */
  public interface Sources {
    @Nullable Vertex sourceOf(Vertex load);

    /** The node in a slot. */
    Vertex vertex(int slot);
  }

  private final Plan plan;
  private final Trail trail;
  private final Sources sources;
  private final int values;

  /** Whether a Load may get other than the value of one Store. */
  private final boolean assembles;

  private int blocker = NONE;

  public Evaluator(Plan plan, Trail trail, Sources sources) {
    this.plan = plan;
    this.trail = trail;
    this.sources = sources;
    assembles = !plan.footprints.isPlain() || plan.mayMisread;
    values = trail.allocate(plan.ids, Values.UNKNOWN);
  }

  /** After an unknown answer: the slot of a Load that must be resolved first. */
  public int blocker() {
    return blocker;
  }

  public long of(Term term) {
    if (term.constant != Values.UNKNOWN) {
      return term.constant;
    }
    if (term.producer != null) {
      return of(term.producer);
    }
    long left = of(term.left);
    if (left == Values.UNKNOWN || left == Values.CIRCULAR) {
      return left;
    }
    return apply(term, left, term.form == Term.Form.BINARY ? of(term.right) : 0);
  }

  /**
   * What a Load reads, a Store writes, an Op computes or a Branch tests: all of it, for any part.
   */
  public long of(Vertex vertex) {
    int cell = values + vertex.id;
    long known = trail.get(cell);
    if (known != Values.UNKNOWN) {
      return known;
    }
    trail.overwrite(cell, Values.CIRCULAR);
    long value = compute(vertex);
    trail.overwrite(cell, Values.UNKNOWN);
    if (value != Values.UNKNOWN) {
      trail.set(cell, value);
    }
    return value;
  }

  /** The sides that a test may take if {@code load} reads this value. Nothing is remembered. */
  public int sides(Term test, Vertex load, long value) {
    return Sides.of(suppose(test, load, value, Term.DEPTH));
  }

  /** What a Load would get from a Store that writes this value, if that alone tells. */
  public long wouldRead(Vertex load, Vertex store, long written) {
    Width width = load.step.width();
    if (!assembles) {
      return Values.cast(width, written);
    }
    if (plan.tears || !Values.exists(written)) {
      return Values.UNKNOWN;
    }
    long cell = Values.from(store.step.part().shift(), written);
    if (Values.isInteger(cell)) {
      return width.apply(Values.joined(0, 0, load.step.part().bytes(), cell));
    }
    return Values.isAddress(cell) && width.bytes() >= plan.program.layout().addressBytes()
        ? cell
        : Values.UNKNOWN;
  }

  /** What a Store will write, as far as the Loads resolved so far tell. It need not exist yet. */
  public long foresee(Vertex store) {
    return foresee(store, store, Values.UNKNOWN);
  }

  /** The same if {@code load} reads this value. */
  public long foresee(Vertex store, Vertex load, long value) {
    return Values.cast(store.step.width(), suppose(store.value, load, value, Term.DEPTH));
  }

  /** A Load without a source from which the Store computes its value, if it plainly has one. */
  public @Nullable Vertex input(Vertex store) {
    return input(store.value, Term.DEPTH);
  }

  private @Nullable Vertex input(Term whole, int depth) {
    Term term = whole.plain;
    Vertex producer = term.producer;
    if (producer != null) {
      return producer.kind == Kind.LOAD && sources.sourceOf(producer) == null ? producer : null;
    }
    if (depth == 0 || term.constant != Values.UNKNOWN) {
      return null;
    }
    Vertex left = input(term.left, depth - 1);
    return left != null || term.form != Term.Form.BINARY ? left : input(term.right, depth - 1);
  }

  /** Passes by the nodes between, since those of a path not yet taken must not be given values. */
  private long suppose(Term whole, Vertex load, long value, int depth) {
    Term term = whole.plain;
    if (term.constant != Values.UNKNOWN) {
      return term.constant;
    }
    Vertex producer = term.producer;
    if (producer == load) {
      return value;
    }
    if (producer != null) {
      return producer.kind == Kind.LOAD && sources.sourceOf(producer) != null
          ? of(producer)
          : Values.UNKNOWN;
    }
    if (depth == 0) {
      return Values.UNKNOWN;
    }
    long left = suppose(term.left, load, value, depth - 1);
    long right = term.form == Term.Form.BINARY ? suppose(term.right, load, value, depth - 1) : 0;
    if (Values.exists(left) && Values.exists(right)) {
      return apply(term, left, right);
    }
    return term.form == Term.Form.BINARY
        ? decided(term.operator, Values.exists(left) ? left : right)
        : Values.UNKNOWN;
  }

  /** The value of an operator of which only one operand is known. */
  private static long decided(Operator operator, long operand) {
    if (operator == Operator.AND_ALSO && operand == 0) {
      return 0;
    }
    return operator == Operator.OR_ELSE && operand != 0 && Values.exists(operand)
        ? 1
        : Values.UNKNOWN;
  }

  private long apply(Term term, long left, long right) {
    return switch (term.form) {
      case BINARY -> {
        if (!Values.exists(right)) {
          yield right;
        }
        yield left == Values.FAULT ? left : Values.apply(term.operator, left, right);
      }
      case FAULTS -> left == Values.FAULT ? 1 : 0;
      case NOT_ADDRESS -> plan.memory.admits(left, (int) term.right.constant) ? 0 : 1;
      default -> Values.cast(term.width, left);
    };
  }

  private long compute(Vertex vertex) {
    long address = of(vertex.address);
    if (!Values.exists(address)) {
      return address;
    }
    if (vertex.kind != Kind.LOAD) {
      return Values.cast(vertex.step.width(), of(vertex.value));
    }
    if (assembles) {
      return assemble(vertex);
    }
    Vertex source = sources.sourceOf(vertex);
    if (source == null) {
      blocker = vertex.slot;
      return Values.UNKNOWN;
    }
    return Values.cast(vertex.step.width(), of(source));
  }

  /** Puts a Load's value together from its cells. An address must come whole from one Store. */
  private long assemble(Vertex load) {
    long bytes = 0;
    long start = 0;
    int expectedSource = NONE;
    boolean integers = true;
    boolean oneAddress = true;
    for (int slot = load.firstPart(); slot <= load.lastPart(); slot++) {
      Vertex reader = load.hasThread() ? sources.vertex(slot) : plan.finalAt(slot);
      Vertex source = sources.sourceOf(reader);
      if (source == null) {
        blocker = slot;
        return Values.UNKNOWN;
      }
      long cell = Values.from(source.step.part().shift(), of(source));
      Part part = reader.step.part();
      if (!Values.exists(cell) || cell == Values.HAVOC) {
        return cell;
      } else if (part.offset() / Long.BYTES != load.step.part().offset() / Long.BYTES) {
        continue;
      }
      start = part.shift() == 0 ? cell : start;
      integers &= Values.isInteger(cell);
      oneAddress &= part.shift() == 0 || (cell == Values.JUNK && source.slot == expectedSource);
      expectedSource = source.slot + 1;
      bytes = Values.joined(bytes, part.shift(), part.bytes(), cell);
    }
    Width width = load.step.width();
    if (integers) {
      return Values.integer(width.apply(bytes));
    }
    boolean fits = !load.hasThread() || width.bytes() >= plan.program.layout().addressBytes();
    return fits && oneAddress && Values.isAddress(start) ? start : Values.JUNK;
  }
}
