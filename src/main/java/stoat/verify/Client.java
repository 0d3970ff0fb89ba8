package stoat.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import stoat.base.InputException;
import stoat.base.Value;
import stoat.program.Condition;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.MemoryMap;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Question;
import stoat.program.Registers;
import stoat.program.ThreadCode;
import stoat.program.Width;
import stoat.program.written.RuntimeCode;
import stoat.rewrite.Operations;
import stoat.rewrite.Weaving;

/** A program that a runtime can be woven into, and the places of its final states. */
final class Client {
  private static final Set<Class<?>> WOVEN =
      Set.of(
          Instruction.Op.class,
          Instruction.Load.class,
          Instruction.Store.class,
          Instruction.Fence.class,
          Instruction.If.class,
          Instruction.While.class,
          Instruction.Block.class,
          Instruction.Exit.class,
          Instruction.Assert.class,
          Instruction.Assume.class,
          Instruction.Atomic.class,
          Instruction.Abort.class,
          Instruction.Select.class,
          Instruction.Fault.class);

  final Program program;

  /** Every register that it assigns, then every location. */
  private final Map<String, Place> places = new LinkedHashMap<>();

  /** The locations whose addresses it uses as values. */
  private final Set<String> pointees = new TreeSet<>();

  Client(Program program) {
    this.program = program;
    if (program.architecture() != null) {
      throw new InputException(
          program.source().name(),
          "a client is a .stoat program, since herd's have no transactions");
    }
    for (int thread = 0; thread < program.threads().size(); thread++) {
      for (Instruction instruction : program.threads().get(thread).instructions()) {
        note(thread, instruction);
      }
    }
    program
        .memory()
        .forEach(
            (name, first) -> {
              if (program.layout().extent(name).isArray()) {
                throw new InputException(
                    program.source().name(), name + " is an array, and verify takes only scalars");
              } else if (first instanceof Value.Address address) {
                pointees.add(address.location());
              }
              places.put(name, new Place.Location(name, Width.FULL));
            });
  }

  private void note(int thread, Instruction instruction) {
    checkSupported(instruction);
    Expr address = Operands.address(instruction);
    Expr value = Operands.value(instruction);
    String target = Operands.target(instruction);
    if (Operations.FAILED.equals(target)
        || Operands.registers(address, value).contains(Operations.FAILED)) {
      throw program
          .source()
          .error(
              instruction.origin().position(),
              "a client cannot have a register failed: a final state uses that name");
    }
    if (target != null && Registers.isOwn(target)) {
      Place place = register(thread, Registers.written(target));
      places.put(place.name(), place);
    }
    boolean direct = address == null || Weaving.location(address) != null;
    pointees.addAll(Operands.locations(direct ? null : address, value));
  }

  private void checkSupported(Instruction instruction) {
    boolean whole =
        !(instruction instanceof Instruction.Load load
                && (load.width().bytes() < Long.BYTES || load.reserves()))
            && !(instruction instanceof Instruction.Store store
                && (store.width().bytes() < Long.BYTES || store.paired()));
    if (!whole || !WOVEN.contains(instruction.getClass())) {
      throw program
          .source()
          .error(
              instruction.origin().position(),
              "verify does not support this: it takes whole words, and no pairs or attempts");
    }
  }

  private Place register(int thread, String register) {
    String name = program.threads().get(thread).name() + ":" + register;
    return new Place.Register(name, thread, register, Width.FULL);
  }

  Place failure(int thread) {
    return register(thread, Operations.FAILED);
  }

  /** The client with the runtime in it. An error has a position in the runtime's listing. */
  Program woven(RuntimeCode runtime) {
    List<ThreadCode> threads = Weaving.threads(runtime, program, List.copyOf(pointees));
    Map<String, Value> memory = new LinkedHashMap<>(program.memory());
    for (ThreadCode thread : threads) {
      for (Instruction instruction : thread.instructions()) {
        checkSupported(instruction);
        for (String name :
            Operands.locations(Operands.address(instruction), Operands.value(instruction))) {
          memory.putIfAbsent(name, new Value.Int(0));
        }
      }
    }
    return new Program(
        program.source(),
        program.name(),
        program.description(),
        null,
        program.defaultTable(),
        memory,
        threads,
        showingAll(threads),
        program.unroll(),
        List.of(),
        List.of(),
        List.of(),
        MemoryMap.PLAIN,
        Map.of(),
        null);
  }

  /** Other code for the client's threads, whose states have all its places. */
  Program with(List<ThreadCode> threads) {
    return program.withThreads(threads).withQuestion(showingAll(threads));
  }

  private Question showingAll(List<ThreadCode> threads) {
    List<Place> shown = new ArrayList<>(places.values());
    for (int thread = 0; thread < threads.size(); thread++) {
      if (threads.get(thread).instructions().stream()
          .anyMatch(instruction -> Operations.FAILED.equals(Operands.target(instruction)))) {
        shown.add(failure(thread));
      }
    }
    return program.question().unfiltered().exists(Condition.always(), "", List.copyOf(shown));
  }

  /** A state as it is reported: only a thread that failed has a {@code failed}. */
  static Map<String, Value> reported(Map<String, Value> state) {
    Map<String, Value> kept = new LinkedHashMap<>(state);
    kept.entrySet()
        .removeIf(entry -> isFailure(entry.getKey()) && entry.getValue().equals(new Value.Int(0)));
    return Collections.unmodifiableMap(kept);
  }

  static boolean isFailure(String place) {
    return place.endsWith(":" + Operations.FAILED);
  }

  /** The same program, asking whether it ends in a state as {@link #reported}. */
  static Program asking(Program variant, Map<String, Value> state) {
    List<Place> shown = variant.question().shown();
    List<Condition> each = new ArrayList<>();
    for (Place place : shown) {
      each.add(new Condition.Equals(place, state.getOrDefault(place.name(), new Value.Int(0))));
    }
    return variant.withQuestion(variant.question().exists(new Condition.And(each), "", shown));
  }
}
