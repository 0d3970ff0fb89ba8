package stoat.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import stoat.base.Position;
import stoat.program.Instruction;
import stoat.program.Program;
import stoat.program.ThreadCode;

/** Makes variants of a program, statement by statement. */
public final class Rewriting {
  private Rewriting() {}

  /** What stands in place of an instruction. */
  public interface Change {
    /** {@code rewritten} is {@code original} with the change made inside its blocks. */
    List<Instruction> apply(Instruction original, Instruction rewritten);
  }

  public static Program apply(Program program, Change change) {
    return program.withThreads(
        program.threads().stream()
            .map(
                thread ->
                    new ThreadCode(thread.name(), thread.registers(), block(thread.body(), change)))
            .toList());
  }

  /**
   * Whether the blocks of an instruction are what one statement, such as {@code cas}, expands to.
   */
  public static boolean isExpansion(Instruction instruction) {
    if (instruction instanceof Instruction.While
        || instruction instanceof Instruction.Block
        || instruction instanceof Instruction.Try) {
      return false;
    }
    return instruction.blocks().stream()
        .flatMap(List::stream)
        .anyMatch(inner -> isSameStatement(inner, instruction));
  }

  public static boolean isSameStatement(Instruction a, Instruction b) {
    Position first = a.origin().position();
    Position second = b.origin().position();
    return first.line() == second.line()
        && first.column() == second.column()
        && Objects.equals(a.origin().call(), b.origin().call());
  }

  public static List<Instruction> block(List<Instruction> block, Change change) {
    List<Instruction> changed = new ArrayList<>();
    for (Instruction original : block) {
      changed.addAll(change.apply(original, inside(original, change)));
    }
    return List.copyOf(changed);
  }

  private static Instruction inside(Instruction instruction, Change change) {
    if (instruction instanceof Instruction.If test) {
      return new Instruction.If(
          test.origin(),
          test.condition(),
          block(test.then(), change),
          block(test.otherwise(), change));
    } else if (instruction instanceof Instruction.While loop) {
      return loop.withBlocks(block(loop.test(), change), block(loop.body(), change));
    } else if (instruction instanceof Instruction.Block inner) {
      return new Instruction.Block(inner.origin(), inner.name(), block(inner.body(), change));
    } else if (instruction instanceof Instruction.Atomic atomic) {
      return new Instruction.Atomic(atomic.origin(), atomic.tags(), block(atomic.body(), change));
    } else if (instruction instanceof Instruction.Try attempt) {
      return new Instruction.Try(
          attempt.origin(), block(attempt.attempt(), change), block(attempt.handler(), change));
    }
    return instruction;
  }
}
