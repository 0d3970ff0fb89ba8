package stoat.program.written;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Position;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.Width;

/** An expression as written. Unlike an {@link stoat.program.Expr}, it may access memory. */
public sealed interface Formula {
  /** The formulas directly inside this one, in the order in which they are evaluated. */
  default List<Formula> parts() {
    return List.of();
  }

  /** An integer. */
  record Literal(long value) implements Formula {}

  /**
   * A register, a parameter or a constant.
   *
   * @param index in a runtime, the location or the thread of {@code seen[x]}
   */
  record Name(Position position, String text, @Nullable Formula index) implements Formula {
    public Name(Position position, String text) {
      this(position, text, null);
    }
  }

  /**
   * The address of a location: {@code &x}, or the {@code x} of {@code load x}.
   *
   * @param index in a runtime, the location or the thread of {@code orec[x]}
   */
  record AddressOf(Position position, String location, @Nullable Formula index) implements Formula {
    public AddressOf(Position position, String location) {
      this(position, location, null);
    }
  }

  /** An operator, at its symbol. {@code -e}, {@code !e} and {@code ~e} have this form too. */
  record Operation(Position position, Operator operator, Formula left, Formula right)
      implements Formula {
    @Override
    public List<Formula> parts() {
      return List.of(left, right);
    }
  }

  /** A Load, a Store, or both in one step, of so many bytes. */
  record Access(
      Origin origin,
      Verb verb,
      Set<String> tags,
      Width width,
      Formula address,
      List<Formula> operands)
      implements Formula {
    @Override
    public List<Formula> parts() {
      List<Formula> parts = new ArrayList<>(List.of(address));
      parts.addAll(operands);
      return parts;
    }
  }

  /** A call of a procedure. */
  record Call(Origin origin, String name, List<Formula> arguments) implements Formula {
    @Override
    public List<Formula> parts() {
      return arguments;
    }
  }
}
