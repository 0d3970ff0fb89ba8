package stoat.engine.path;

import java.util.List;
import java.util.Objects;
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

  /** The Loads, of this segment or earlier ones, that turn out in it to be updates. */
  public final Vertex[] updates;

  /** The sides of its fork that agree with the forks before it. */
  public final int implied;

  final Generator generator;
  volatile @Nullable Outlook outlook;
  volatile @Nullable Routes routes;
  volatile @Nullable List<Vertex> laterStores;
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
    this.updates = generator.updates();
    this.implied =
        ending == Ending.BRANCH || ending == Ending.GUESS ? generator.sides(test) : Sides.BOTH;
    this.places = generator.places(step);
  }

  /** The last attempt that has failed on the path so far. */
  public @Nullable Failure failure() {
    return generator.failure();
  }

  /** Whether its thread stops here, for that reason. */
  public boolean halts(Step.Halt why) {
    return ending == Ending.CUT && step.halt() == why;
  }

  /** Whether its thread stops here with an error. */
  public boolean faults() {
    return ending == Ending.FAULT || halts(Step.Halt.FAULT);
  }

  /** Where it ends at a loop's bound, the index of the first node of the last iteration. */
  public int startOfIteration() {
    return generator.startOf(Objects.requireNonNull(step.loop()));
  }

  /**
   * Whether a search may go past its fork before it knows the outcome. Past a Branch, the table
   * must keep every Store behind it, or a Store could bring about the outcome that it needs.
   */
  public boolean mayBeAssumed() {
    return ending != Ending.BRANCH || (last != null && last.holdsStores);
  }
}
