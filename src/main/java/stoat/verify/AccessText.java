package stoat.verify;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.rewrite.Rewriting;

/**
 * A Load, or the transaction that a {@code cas}, {@code swap} or {@code fetch_add} stands for, as
 * the call that it was written as.
 *
 * @param register the one that gets the value read
 * @param reads the registers in its operands
 */
record AccessText(String register, String call, List<String> reads) {
  /** The reader gives every Load this tag. */
  private static final String IMPLIED = "returns";

  static @Nullable AccessText of(Instruction instruction, WovenNames names) {
    if (instruction instanceof Instruction.Load load) {
      return of("load", load, names);
    }
    if (!(instruction instanceof Instruction.Atomic atomic
        && Rewriting.isExpansion(atomic)
        && atomic.body().get(0) instanceof Instruction.Load load)) {
      return null;
    }
    Instruction second = atomic.body().get(1);
    if (second instanceof Instruction.If test) {
      Expr stored = ((Instruction.Store) test.then().get(0)).value();
      return of("cas", load, names, ((Expr.Binary) test.condition()).right(), stored);
    }
    Expr value = ((Instruction.Store) second).value();
    return value instanceof Expr.Binary sum
            && sum.left() instanceof Expr.Register old
            && old.name().equals(load.register())
        ? of("fetch_add", load, names, sum.right())
        : of("swap", load, names, value);
  }

  private static AccessText of(
      String verb, Instruction.Load load, WovenNames names, Expr... operands) {
    StringJoiner call = new StringJoiner(", ", verb + tags(load.tags()) + "(", ")");
    call.add(names.place(load.address()));
    List<String> reads = Operands.registers(load.address());
    for (Expr operand : operands) {
      call.add(names.text(operand));
      reads.addAll(Operands.registers(operand));
    }
    return new AccessText(Objects.requireNonNull(load.register()), call.toString(), reads);
  }

  /** {@code .tag.tag}. */
  static String tags(Set<String> tags) {
    return new TreeSet<>(tags)
        .stream()
            .filter(tag -> !tag.equals(IMPLIED))
            .map(tag -> "." + tag)
            .collect(Collectors.joining());
  }
}
