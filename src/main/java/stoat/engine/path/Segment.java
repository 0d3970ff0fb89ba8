package stoat.engine.path;

import org.jspecify.annotations.Nullable;
import stoat.engine.unroll.Step;

/**
 * A stretch of one path through a thread, up to a fork or the end. A thread's segments form a tree,
 * which is built as the search reaches it and kept as far as a budget allows.
 */
public final class Segment {
  /** How a segment ends. */
  public enum Ending {
    /** At a Branch: nothing later exists until its operand is known. */
    BRANCH,
    /** At a test that holds nothing back, so the search may guess it and check later. */
    GUESS,
    /** At a free choice. */
    EITHER,
    END,
    CUT,
    DROP,
    FAULT;

    public boolean forks() {
      return ordinal() <= EITHER.ordinal();
    }
  }

  public final Ending ending;

  /** The step at which it ends. */
  public final Step step;

  public final Term test;

  /** Its Load-Store nodes. */
  public final Vertex[] vertices;

  /** The last node of the path so far. */
  public final @Nullable Vertex last;

  /** By place: the last value of the thread's register, once no later step can change it. */
  public final @Nullable Term[] places;

  private final Generator generator;
  private volatile @Nullable Segment holds;
  private volatile @Nullable Segment fails;

  Segment(Ending ending, Step step, Term test, Generator generator) {
    this.ending = ending;
    this.step = step;
    this.test = test;
    this.generator = generator;
    this.vertices = generator.vertices();
    this.last = generator.last();
    this.places = generator.places(step);
  }

  /** The segment that follows if the test holds, or if it fails. */
  public Segment child(boolean outcome) {
    Segment child = outcome ? holds : fails;
    if (child == null) {
      child = generator.resume(this, outcome);
      if (generator.mayKeep(child)) {
        if (outcome) {
          holds = child;
        } else {
          fails = child;
        }
      }
    }
    return child;
  }
}
