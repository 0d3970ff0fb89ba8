package stoat.engine.path;

import static stoat.engine.undo.Bits.NONE;

import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.undo.Trail;
import stoat.engine.unroll.Values;

/**
 * The execution step of section 4.1, on demand: a value is computed when a Branch, an address or a
 * final state needs it. A Load can therefore take a source whose value is not known yet.
 */
public final class Evaluator {
  /** Tells what each Load reads. */
  public interface Sources {
    @Nullable Vertex sourceOf(Vertex load);
  }

  private final Trail trail;
  private final Sources sources;
  private final int values;

  private int blocker = NONE;

  public Evaluator(Plan plan, Trail trail, Sources sources) {
    this.trail = trail;
    this.sources = sources;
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
    return switch (term.form) {
      case BINARY -> {
        long right = of(term.right);
        if (!Values.exists(right)) {
          yield right;
        }
        yield left == Values.FAULT ? left : Values.apply(term.operator, left, right);
      }
      case FAULTS -> left == Values.FAULT ? 1 : 0;
      case NOT_ADDRESS -> Values.isAddress(left) ? 0 : 1;
      default -> Values.cast(term.width, left);
    };
  }

  /** What a Load reads, a Store writes, an Op computes or a Branch tests. */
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

  private long compute(Vertex vertex) {
    long address = of(vertex.address);
    if (!Values.exists(address)) {
      return address;
    }
    if (vertex.kind != Kind.LOAD) {
      return Values.cast(vertex.step.width(), of(vertex.value));
    }
    Vertex source = sources.sourceOf(vertex);
    if (source == null) {
      blocker = vertex.slot;
      return Values.UNKNOWN;
    }
    return Values.cast(vertex.step.width(), of(source));
  }
}
