package stoat.verify;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.Program;
import stoat.program.Registers;
import stoat.program.ThreadCode;
import stoat.rewrite.Operations;

/** Names that a {@code .stoat} file can have for what weaving adds, and expressions with them. */
final class WovenNames {
  private static final List<String> RESERVED =
      Stream.concat(
              Registers.KEYWORDS.stream(), Stream.of("true", "false", "id", Operations.FAILED))
          .toList();

  /** In lower case, since a keyword matches in any. */
  private final Set<String> taken = new HashSet<>(RESERVED);

  private final Map<String, String> locations = new HashMap<>();
  private final Map<String, String> registers = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  WovenNames(Program client) {
    client.memory().keySet().forEach(name -> locations.put(name, keep(name)));
    client.constants().keySet().forEach(this::keep);
    registers.put(Operations.FAILED, Operations.FAILED);
    for (ThreadCode thread : client.threads()) {
      for (Instruction each : thread.instructions()) {
        List<String> used = Operands.registers(Operands.address(each), Operands.value(each));
        used.add(Objects.requireNonNullElse(Operands.target(each), Operations.FAILED));
        used.stream()
            .filter(name -> name.equals(Registers.written(name)))
            .forEach(name -> registers.put(name, keep(name)));
      }
    }
  }

  String location(String name) {
    return locations.computeIfAbsent(name, this::fresh);
  }

  String register(String name) {
    return registers.computeIfAbsent(name, this::fresh);
  }

  /** A name like this one that nothing else has: {@code orec_x} for {@code orec[x]}. */
  String fresh(String like) {
    String stem = Registers.written(like).replace('[', '_').replace("]", "").replace('-', '_');
    stem = stem.isEmpty() ? "tmp" : stem;
    String name = stem;
    while (!taken.add(name.toLowerCase(Locale.ROOT))) {
      name = stem + "_" + (counts.merge(stem, 1, Integer::sum) + 1);
    }
    return name;
  }

  private String keep(String name) {
    taken.add(name.toLowerCase(Locale.ROOT));
    return name;
  }

  String value(Value value) {
    return value instanceof Value.Address at ? "&" + location(at.location()) : value.toString();
  }

  /** {@code x}, or {@code [EXPR]}. */
  String place(Expr address) {
    return address instanceof Expr.Constant constant && constant.value() instanceof Value.Address at
        ? location(at.location())
        : "[" + text(address) + "]";
  }

  String text(Expr expr) {
    return text(expr, Map.of());
  }

  /** The same, where some registers are written as the accesses that set them. */
  String text(Expr expr, Map<String, String> accesses) {
    if (expr instanceof Expr.Register register) {
      String access = accesses.get(register.name());
      return access != null ? access : register(register.name());
    } else if (expr instanceof Expr.Constant constant) {
      return value(constant.value());
    }
    Expr.Binary binary = (Expr.Binary) expr;
    return operand(binary.left(), accesses)
        + " "
        + symbol(binary.operator())
        + " "
        + operand(binary.right(), accesses);
  }

  private String operand(Expr expr, Map<String, String> accesses) {
    return expr instanceof Expr.Binary ? "(" + text(expr, accesses) + ")" : text(expr, accesses);
  }

  private static String symbol(Operator operator) {
    return switch (operator) {
      case OR_ELSE -> "||";
      case AND_ALSO -> "&&";
      case OR -> "|";
      case XOR -> "^";
      case AND -> "&";
      case EQ -> "==";
      case NE -> "!=";
      case LT -> "<";
      case LE -> "<=";
      case GT -> ">";
      case GE -> ">=";
      case SHIFT_LEFT -> "<<";
      case SHIFT_RIGHT -> ">>";
      case ADD -> "+";
      case SUB -> "-";
      case MUL -> "*";
      case DIV -> "/";
      case REM -> "%";
      default -> throw new IllegalArgumentException("a .stoat file has no " + operator);
    };
  }
}
