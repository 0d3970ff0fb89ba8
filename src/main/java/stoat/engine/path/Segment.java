package stoat.engine.path;

import org.jspecify.annotations.Nullable;
import stoat.engine.unroll.Step;

/** A stretch of one path through a thread, up to a fork or the end. */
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

  /** Whether the path so far has a dependency that ≺ does not hold. */
  public final boolean looseDependency;

  final Generator generator;
  volatile @Nullable Segment holds;
  volatile @Nullable Segment fails;

  Segment(Ending ending, Step step, Term test, Generator generator) {
    this.ending = ending;
    this.step = step;
    this.test = test;
    this.generator = generator;
    this.vertices = generator.vertices();
    this.last = generator.last();
    this.looseDependency = last != null && last.looseDependency;
    this.places = generator.places(step);
  }
}
