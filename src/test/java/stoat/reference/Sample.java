package stoat.reference;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Origin;
import stoat.program.Program;
import stoat.program.Source;
import stoat.program.ThreadCode;
import stoat.syntax.StoatReader;

/** A generated program, which prints as its text when a property fails. */
public record Sample(String text) {
  /** The tag of a Load that opens a pair, which the language itself cannot write. */
  static final String RESERVES = "reserves";

  /** The tag of a Store that is a store-conditional. */
  static final String CONDITIONAL = "conditional";

  public Program program() {
    return rewritten(
        StoatReader.read(new Source("sample.stoat", text)), step -> Stream.of(paired(step)));
  }

  /** Lines that declare locations, whose initial Stores then take the first nodes. */
  public static String unusedLocations(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "init y" + i + " = 0\n")
        .collect(Collectors.joining());
  }

  /** The program with each outermost instruction replaced. */
  static Program rewritten(
      Program program, Function<Instruction, Stream<Instruction>> replacement) {
    return program.withThreads(
        program.threads().stream()
            .map(
                thread ->
                    new ThreadCode(
                        thread.name(),
                        thread.registers(),
                        thread.body().stream().flatMap(replacement).toList()))
            .toList());
  }

  private static Instruction paired(Instruction instruction) {
    Origin origin = instruction.origin();
    if (instruction instanceof Instruction.Load load && load.tags().contains(RESERVES)) {
      return new Instruction.Load(
          origin, load.register(), load.address(), load.width(), load.tags(), true);
    }
    if (instruction instanceof Instruction.Store store && store.tags().contains(CONDITIONAL)) {
      Instruction success =
          new Instruction.Store(
              origin, store.address(), store.value(), store.width(), store.tags(), true, "r1");
      Instruction failure = new Instruction.Op(origin.unlabelled(), "r1", Expr.of(1));
      return new Instruction.Attempt(
          origin.unlabelled(), store.address(), List.of(success), List.of(failure));
    }
    return instruction;
  }

  @Override
  public String toString() {
    return "\n" + text;
  }
}
