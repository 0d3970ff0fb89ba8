package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntBiFunction;
import stoat.analysis.machine.Idiom.Shape;
import stoat.analysis.machine.Move.Input;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.litmus.LitmusReader;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.Assembler;
import stoat.litmus.write.Datum;
import stoat.litmus.write.Datum.Literal;
import stoat.litmus.write.Datum.Reg;
import stoat.litmus.write.LitmusWriter;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Source;

/**
 * Learns which nodes an idiom makes by writing it and having the reader lower it. So the search
 * holds no opinion of its own on an instruction's tags, Ops or dependencies.
 */
final class Lowering {
  /** In the sets of a {@link Piece}, the producer of the idiom's input. Piece i is bit i + 1. */
  static final long INPUT = 1;

  /**
   * One node of an idiom.
   *
   * @param sort the same number for all nodes that have one kind and the same tags
   * @param paired whether it is the Store of a pair
   */
  record Piece(
      Kind kind,
      Set<String> tags,
      int sort,
      long uses,
      long addressUses,
      long picks,
      boolean paired) {}

  /**
   * @param output the set of the node that produces the result; empty if there is none
   */
  record Lowered(List<Piece> pieces, long output) {}

  private final List<Piece> pieces = new ArrayList<>();
  private final Map<String, Long> producers = new HashMap<>();
  private final ToIntBiFunction<Kind, Set<String>> sorts;
  private final boolean fails;

  private Lowering(ToIntBiFunction<Kind, Set<String>> sorts, boolean fails) {
    this.sorts = sorts;
    this.fails = fails;
  }

  static Lowered of(
      Architecture architecture,
      Idiom idiom,
      Input input,
      ToIntBiFunction<Kind, Set<String>> sorts) {
    LitmusWriter file = new LitmusWriter(architecture);
    Assembler thread = file.thread();
    Literal location = Datum.addressOf("x");
    Literal one =
        new Literal(
            new Value.Int(1),
            idiom.shape() == Shape.WIDE_BRANCH ? Datum.Storage.LONG : Datum.Storage.INT);
    Reg given = thread.holding(input == Input.ADDRESS ? location : one);
    Idiom.Operands operands =
        new Idiom.Operands(
            location,
            input == Input.ADDRESS ? given : location,
            input == Input.VALUE ? given : null,
            Datum.of(2));
    Reg result = idiom.write(thread, operands, register -> {});
    if (result != null) {
      // How a CAS is lowered depends on whether its result is used.
      thread.move(thread.fresh(result.type()), result);
    }
    Source source = new Source("generated test", file.write("idiom", "", "exists (true)"));
    Lowering lowering = new Lowering(sorts, idiom.shape() == Shape.FAILING_CAS);
    lowering.producers.put(thread.place(given).substring("0:".length()), INPUT);
    lowering.visit(LitmusReader.read(source).threads().get(0).body());
    List<Piece> pieces = lowering.pieces;
    long output = result == null ? 0 : pieces.remove(pieces.size() - 1).uses();
    return new Lowered(List.copyOf(pieces), output);
  }

  /** Follows the path on which a store-conditional stores. */
  private void visit(List<Instruction> block) {
    for (Instruction instruction : block) {
      if (instruction instanceof Instruction.Op op) {
        producers.put(op.register(), op(op.value()));
      } else if (instruction instanceof Instruction.Load load) {
        long address = operand(load.address());
        long node = add(Kind.LOAD, load.tags(), address, address, 0, false);
        producers.put(String.valueOf(load.register()), node);
      } else if (instruction instanceof Instruction.Store store) {
        long address = operand(store.address());
        long uses = address | operand(store.value());
        long node = add(Kind.STORE, store.tags(), uses, address, 0, store.paired());
        producers.put(String.valueOf(store.status()), node);
      } else if (instruction instanceof Instruction.Fence fence) {
        add(Kind.FENCE, fence.tags(), 0, 0, 0, false);
      } else if (instruction instanceof Instruction.Goto jump && jump.condition() != null) {
        add(Kind.BRANCH, Set.of(), operand(jump.condition()), 0, 0, false);
      } else if (instruction instanceof Instruction.Atomic atomic) {
        add(Kind.TRANS, atomic.tags(), 0, 0, 0, false);
        visit(atomic.body());
        add(Kind.COMMIT, atomic.tags(), 0, 0, 0, false);
      } else if (instruction instanceof Instruction.Select select && fails) {
        visit(select.otherwise());
      } else if (!instruction.blocks().isEmpty()) {
        visit(instruction.blocks().get(0));
      }
    }
  }

  /** The producer of an operand. One that is more than a constant or a register is an Op. */
  private long operand(Expr operand) {
    boolean simple = operand instanceof Expr.Constant || operand instanceof Expr.Register;
    return simple ? named(operand, false) : op(operand);
  }

  private long op(Expr value) {
    return add(Kind.OP, Set.of(), named(value, false), 0, named(value, true), false);
  }

  /** The producers of the registers that an expression uses, or of those that pick its value. */
  private long named(Expr expr, boolean picking) {
    if (expr instanceof Expr.Register register) {
      return picking ? 0 : producers.getOrDefault(register.name(), 0L);
    } else if (expr instanceof Expr.Cast cast) {
      return named(cast.operand(), picking);
    } else if (expr instanceof Expr.Binary binary) {
      return named(binary.left(), picking) | named(binary.right(), picking);
    } else if (expr instanceof Expr.Picked picked) {
      return named(picked.value(), picking) | (picking ? named(picked.guard(), false) : 0);
    }
    return 0;
  }

  private long add(
      Kind kind, Set<String> tags, long uses, long addressUses, long picks, boolean paired) {
    pieces.add(
        new Piece(kind, tags, sorts.applyAsInt(kind, tags), uses, addressUses, picks, paired));
    return 1L << pieces.size();
  }
}
