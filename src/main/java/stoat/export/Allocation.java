package stoat.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import stoat.base.Value;
import stoat.litmus.write.Assembler;
import stoat.litmus.write.Datum;
import stoat.litmus.write.Datum.Literal;
import stoat.litmus.write.Datum.Reg;
import stoat.litmus.write.Datum.Storage;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Registers;
import stoat.program.ThreadCode;

/**
 * Gives one thread's registers those of the machine. A register that the program names keeps its
 * own; one for a value in passing is used again once every instruction that names it is written.
 */
final class Allocation {
  private final Assembler out;
  private final Typing typing;
  private final int thread;
  private final Map<String, Reg> held = new HashMap<>();
  private final Deque<Reg> free = new ArrayDeque<>();
  private final List<Reg> scratch = new ArrayList<>();
  private final Map<String, List<Instruction>> mentions = new HashMap<>();
  private final Map<String, Passing> passing = new LinkedHashMap<>();
  private int loops;

  /** One that is set before a loop must last through it. */
  private static final class Passing {
    final int loops;

    /** The instructions that name it and are not written yet. A counted loop's come round again. */
    final Set<Instruction> left = Collections.newSetFromMap(new IdentityHashMap<>());

    Passing(int loops, List<Instruction> mentions) {
      this.loops = loops;
      left.addAll(mentions);
    }
  }

  Allocation(Assembler out, Typing typing, int thread, ThreadCode code) {
    this.out = out;
    this.typing = typing;
    this.thread = thread;
    for (Instruction instruction : code.instructions()) {
      named(instruction)
          .forEach(
              name -> mentions.computeIfAbsent(name, none -> new ArrayList<>()).add(instruction));
    }
  }

  Reg of(String name) {
    Reg register = held.get(name);
    if (register == null) {
      if (Registers.written(name).isEmpty()
          || name.equals(Registers.onWayTo(Registers.written(name)))) {
        register = spare();
        passing.put(name, new Passing(loops, mentions.getOrDefault(name, List.of())));
      } else {
        boolean pointer = typing.isPointer(thread, new Expr.Register(name));
        register = zeroed(pointer ? Storage.POINTER : Storage.LONG);
      }
      held.put(name, register);
    }
    return register;
  }

  Reg zeroed(Storage type) {
    return out.holding(new Literal(new Value.Int(0), type));
  }

  /** How many instructions name a register. */
  int mentions(String name) {
    return mentions.getOrDefault(name, List.of()).size();
  }

  /** A register that lasts until {@link #clear}. */
  Reg scratch() {
    scratch.add(spare());
    return scratch.get(scratch.size() - 1);
  }

  /** Gives back a scratch register early; any other datum is left alone. */
  void drop(Datum datum) {
    if (datum instanceof Reg register && scratch.remove(register)) {
      free.push(register);
    }
  }

  void clear() {
    scratch.forEach(free::push);
    scratch.clear();
  }

  void enterLoops(int more) {
    loops += more;
  }

  /** Hears that an instruction has been written. */
  void done(Instruction instruction) {
    clear();
    for (String name : named(instruction)) {
      Passing value = passing.get(name);
      if (value != null) {
        value.left.remove(instruction);
      }
    }
    for (Map.Entry<String, Passing> value : List.copyOf(passing.entrySet())) {
      if (value.getValue().left.isEmpty() && value.getValue().loops >= loops) {
        free.push(Objects.requireNonNull(held.remove(value.getKey())));
        passing.remove(value.getKey());
      }
    }
  }

  private Reg spare() {
    return free.isEmpty() ? zeroed(Storage.LONG) : free.pop();
  }

  private static Set<String> named(Instruction instruction) {
    Set<String> named = new HashSet<>();
    if (instruction instanceof Instruction.Op op) {
      named.add(op.register());
      op.value().addRegisters(named);
    } else if (instruction instanceof Instruction.Load load) {
      named.add(load.register());
      load.address().addRegisters(named);
    } else if (instruction instanceof Instruction.Store store) {
      store.address().addRegisters(named);
      store.value().addRegisters(named);
    } else if (instruction instanceof Instruction.If test) {
      test.condition().addRegisters(named);
    } else if (instruction instanceof Instruction.While loop) {
      loop.condition().addRegisters(named);
    } else if (instruction instanceof Instruction.Assume assume) {
      assume.condition().addRegisters(named);
    } else if (instruction instanceof Instruction.Assert claim) {
      claim.condition().addRegisters(named);
    }
    return named;
  }
}
