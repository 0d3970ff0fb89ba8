package stoat.program.written;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.program.Instruction.While.Form;
import stoat.program.Origin;

/** A statement as written. */
public sealed interface Stmt {
  Origin origin();

  /** The expression that the statement itself evaluates. */
  default @Nullable Formula formula() {
    return null;
  }

  /** The blocks directly inside this statement. */
  default List<List<Stmt>> blocks() {
    return List.of();
  }

  /** {@code r = E}. {@code r += E} and {@code r++} are spelt out. */
  record Assign(Origin origin, Formula.Name target, Formula formula) implements Stmt {}

  /** An access or a call whose result, if it has one, is ignored. */
  record Perform(Origin origin, Formula formula) implements Stmt {}

  /** {@code fence}. */
  record Fence(Origin origin, Set<String> tags) implements Stmt {}

  /** {@code if}, with an empty block for a missing {@code else}. */
  record If(Origin origin, Formula formula, List<Stmt> then, List<Stmt> otherwise) implements Stmt {
    @Override
    public List<List<Stmt>> blocks() {
      return List.of(then, otherwise);
    }
  }

  /**
   * Any loop. The first clause of a {@code for} is a statement of its own in front of it.
   *
   * @param formula the loop goes on while this is not 0
   * @param step the last clause of a {@code for}
   */
  record Loop(Origin origin, Form form, Formula formula, List<Stmt> body, List<Stmt> step)
      implements Stmt {
    @Override
    public List<List<Stmt>> blocks() {
      return List.of(body, step);
    }
  }

  /** {@code break}. */
  record Break(Origin origin) implements Stmt {}

  /** {@code continue}. */
  record Continue(Origin origin) implements Stmt {}

  /** {@code return}, with or without a value. */
  record Return(Origin origin, @Nullable Formula formula) implements Stmt {}

  /** {@code assume}. */
  record Assume(Origin origin, Formula formula) implements Stmt {}

  /** {@code assert}. */
  record Assert(Origin origin, Formula formula) implements Stmt {}

  /** {@code atomic}, with its tags and marks. */
  record Atomic(Origin origin, Set<String> tags, List<Stmt> body) implements Stmt {
    @Override
    public List<List<Stmt>> blocks() {
      return List.of(body);
    }
  }

  /** {@code atomic} with {@code else}: an attempt and its handler. */
  record Try(Origin origin, Set<String> tags, List<Stmt> body, List<Stmt> handler) implements Stmt {
    @Override
    public List<List<Stmt>> blocks() {
      return List.of(body, handler);
    }
  }

  /** {@code abort}. */
  record Abort(Origin origin) implements Stmt {}

  /** A runtime's {@code for x in locations} or {@code for t in threads}. */
  record Each(Origin origin, Formula.Name variable, boolean overThreads, List<Stmt> body)
      implements Stmt {
    @Override
    public List<List<Stmt>> blocks() {
      return List.of(body);
    }
  }

  /** A runtime's {@code fail}. */
  record Fail(Origin origin) implements Stmt {}
}
