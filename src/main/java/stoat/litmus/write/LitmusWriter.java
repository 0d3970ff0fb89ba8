package stoat.litmus.write;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import stoat.base.Value;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.Datum.Literal;
import stoat.litmus.write.Datum.Reg;
import stoat.litmus.write.Datum.Storage;

/** Collects the threads and the locations of a test, and lays them out as a file. */
public final class LitmusWriter {
  /** The architectures that can be written. */
  public static final List<Architecture> ARCHITECTURES =
      List.of(Architecture.RISCV, Architecture.AARCH64, Architecture.X86_64);

  private final Architecture architecture;
  private final List<Assembler> threads = new ArrayList<>();
  private final StringBuilder settings = new StringBuilder();
  private final List<String> declarations = new ArrayList<>();
  private final Map<String, Storage> observed = new LinkedHashMap<>();

  public LitmusWriter(Architecture architecture) {
    this.architecture = architecture;
  }

  /** Adds a thread. */
  public Assembler thread() {
    int number = threads.size();
    threads.add(
        switch (architecture) {
          case RISCV -> new RiscVAssembler(number);
          case AARCH64 -> new AArch64Assembler(number);
          case X86_64 -> new X86Assembler(number);
          default -> throw new LackingException("stoat does not write " + architecture.title);
        });
    return threads.get(number);
  }

  /** Adds a line to the header, as in {@code Variant=mixed}. */
  public void setting(String key, String value) {
    settings.append(key).append('=').append(value).append('\n');
  }

  /** Gives a location its type and its first value. One that is not declared is an int, and 0. */
  public void declare(String location, Literal first) {
    if (first.type() != Storage.INT || !Assembler.isZero(first)) {
      declarations.add(first.type().prefix + location + "=" + first.value() + ";");
    }
  }

  /** The name of a register in a condition. litmus7 needs the type of each that is no int. */
  public String observe(Assembler thread, Reg register) {
    String place = thread.place(register);
    observed.put(place, register.type());
    return place;
  }

  /** A state as a proposition: {@code 0:x5=1 /\ x=2}. */
  public static String conjunction(Map<String, Value> state) {
    StringJoiner text = new StringJoiner(" /\\ ").setEmptyValue("true");
    state.forEach((place, value) -> text.add(place + "=" + spelt(value)));
    return text.toString();
  }

  /**
   * The whole file.
   *
   * @param question what follows the program: {@code locations}, {@code filter}, the condition
   */
  public String write(String name, String description, String question) {
    StringBuilder text = new StringBuilder(architecture.title);
    text.append(' ').append(name.replaceAll("[^\\w.+-]", "_")).append('\n');
    if (!description.isEmpty()) {
      // herd7 reads comments and braces even here.
      String plain = description.replaceAll("[\"\\\\{}*\\p{Cntrl}]", "'");
      text.append('"').append(plain).append("\"\n");
    }
    text.append(settings).append("{\n");
    initialState().stream()
        .filter(line -> !line.isEmpty())
        .forEach(line -> text.append(String.join(" ", line)).append('\n'));
    text.append("}\n");
    List<List<String>> columns = threads.stream().map(Assembler::lines).toList();
    return text.append(columns(columns)).append(question).append('\n').toString();
  }

  private List<List<String>> initialState() {
    List<List<String>> lines = new ArrayList<>(List.of(declarations));
    Map<String, Storage> untyped = new LinkedHashMap<>(observed);
    for (Assembler thread : threads) {
      List<String> line = new ArrayList<>();
      for (Map.Entry<Reg, Value> first : thread.firstValues().entrySet()) {
        String place = thread.place(first.getKey());
        Storage type = first.getKey().type();
        Value value = first.getValue();
        // litmus7 takes a register that starts as a number for an int.
        boolean typed =
            (untyped.remove(place) != null || value instanceof Value.Int) && type.wide();
        line.add(
            typed ? type.prefix + place + "=" + value + ";" : place + "=" + spelt(value) + ";");
      }
      lines.add(line);
    }
    untyped.values().removeIf(type -> !type.wide());
    lines.add(
        untyped.entrySet().stream().map(it -> it.getValue().prefix + it.getKey() + ";").toList());
    return lines;
  }

  /** The lines of each thread side by side, under the row {@code P0 | P1 ;}. */
  public static String columns(List<List<String>> threads) {
    int rows = threads.stream().mapToInt(List::size).max().orElse(0);
    StringBuilder text = new StringBuilder();
    for (int row = -1; row < rows; row++) {
      for (int thread = 0; thread < threads.size(); thread++) {
        List<String> lines = threads.get(thread);
        String heading = "P" + thread;
        int width = lines.stream().mapToInt(String::length).reduce(heading.length(), Math::max);
        String line = row < 0 ? heading : row < lines.size() ? lines.get(row) : "";
        text.append(' ').append(line).append(" ".repeat(width - line.length() + 1));
        text.append(thread + 1 < threads.size() ? '|' : ';');
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static String spelt(Value value) {
    return value instanceof Value.Address address ? address.location() : value.toString();
  }
}
