package stoat.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import stoat.program.Condition;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Program;
import stoat.program.Source;

/** Writes what the reader built as short text, with every grouping explicit. */
final class Shapes {
  private Shapes() {}

  static Program read(String text) {
    return StoatReader.read(new Source("folder/name.stoat", text));
  }

  static String of(List<Instruction> block) {
    return block.stream().map(Shapes::labelled).collect(Collectors.joining("; ", "{", "}"));
  }

  private static String labelled(Instruction instruction) {
    String label = instruction.origin().label();
    return (label == null ? "" : label + ": ")
        + head(instruction)
        + instruction.blocks().stream().map(Shapes::of).collect(Collectors.joining());
  }

  private static String head(Instruction instruction) {
    if (instruction instanceof Instruction.Op op) {
      return op.register() + "=" + of(op.value());
    } else if (instruction instanceof Instruction.Load load) {
      return load.register() + "=load" + of(load.tags()) + " " + of(load.address());
    } else if (instruction instanceof Instruction.Store store) {
      return "store" + of(store.tags()) + " " + of(store.address()) + " " + of(store.value());
    } else if (instruction instanceof Instruction.Fence fence) {
      return "fence" + of(fence.tags());
    } else if (instruction instanceof Instruction.If choice) {
      return "if " + of(choice.condition());
    } else if (instruction instanceof Instruction.While loop) {
      String trips = loop.trips() < 0 ? "" : "*" + loop.trips();
      return loop.form().name().toLowerCase(Locale.ROOT) + trips + " " + of(loop.condition());
    } else if (instruction instanceof Instruction.Block block) {
      return "block" + block.name();
    } else if (instruction instanceof Instruction.Exit exit) {
      return "exit" + exit.block();
    } else if (instruction instanceof Instruction.Assert claim) {
      return "assert " + of(claim.condition());
    } else if (instruction instanceof Instruction.Select select) {
      return "select " + of(select.condition());
    } else if (instruction instanceof Instruction.Fault) {
      return "fault";
    } else if (instruction instanceof Instruction.Assume assume) {
      return "assume " + of(assume.condition());
    }
    return instruction instanceof Instruction.Atomic atomic
        ? "atomic" + of(atomic.tags())
        : "abort";
  }

  private static String of(Set<String> tags) {
    return tags.stream().sorted().map(tag -> "." + tag).collect(Collectors.joining());
  }

  private static String of(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return "(" + of(binary.left()) + " " + binary.operator() + " " + of(binary.right()) + ")";
    }
    return expr instanceof Expr.Register register
        ? register.name()
        : ((Expr.Constant) expr).value().toString();
  }

  static String of(Condition condition) {
    if (condition instanceof Condition.Equals equals) {
      return equals.place().name() + "=" + equals.value();
    } else if (condition instanceof Condition.Same same) {
      return same.left().name() + "=" + same.right().name();
    } else if (condition instanceof Condition.Ordered less) {
      Object right = less.right() == null ? less.bound() : less.right().name();
      return less.left().name() + " " + less.operator() + " " + right;
    } else if (condition instanceof Condition.Not not) {
      return "not " + of(not.operand());
    } else if (condition instanceof Condition.And and) {
      return and.operands().stream().map(Shapes::of).collect(Collectors.joining(" and ", "(", ")"));
    } else if (condition instanceof Condition.Or or) {
      return or.operands().stream().map(Shapes::of).collect(Collectors.joining(" or ", "(", ")"));
    }
    return String.valueOf(((Condition.Truth) condition).holds());
  }
}
