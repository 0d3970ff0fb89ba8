package stoat.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.Stoat;
import stoat.base.Atomics;
import stoat.base.Value;
import stoat.execution.FinalState;
import stoat.execution.export.Export;

/** An export, read back, has the states of its program under the architecture's table. */
class ExportPropertiesTest {
  private static final List<String> OPERATORS =
      List.of("+", "-", "^", "&", "|", "==", "!=", "<", "<=", ">", ">=", "&&", "||");

  private final Random random = new Random(Long.getLong("stoat.seed", 1));

  @ParameterizedTest
  @CsvSource({"X86_64, tso", "RISCV, rvwmo", "AArch64, armv8"})
  void theStatesAreTheSame(String architecture, String table) {
    int weak = 0;
    int rounds = 120 * Integer.getInteger("stoat.effort", 1);
    for (int round = 0; round < rounds; round++) {
      String text = program(architecture.equals("AArch64"));
      Stoat test = Stoat.parse("t", text).withTable(table);
      test = table.equals("armv8") ? test.withAtomics(Atomics.PAIR) : test;
      Export export = test.export(architecture);
      Set<Map<String, Value>> expected = states(test);
      Set<Map<String, Value>> found = readBack(export);
      String both = text + "\n" + export.text();
      // RISC-V orders its atomics a little more than the table orders a program's.
      boolean stronger = table.equals("rvwmo") && text.matches("(?s).*(cas|swap|fetch_add).*");
      if (export.notes().stream().noneMatch(Export.Note::weaker)) {
        assertThat(expected).as(both).containsAll(found);
      }
      assertThat(found).as(both).containsAll(stronger ? states(test.withTable("sc")) : expected);
      weak += expected.equals(states(test.withTable("sc"))) ? 0 : 1;
    }
    assertThat(weak).as("programs that show a reordering").isGreaterThan(rounds / 60);
  }

  static Set<Map<String, Value>> states(Stoat test) {
    Set<Map<String, Value>> states = new HashSet<>();
    test.enumerate().states().forEach(state -> states.add(state.values()));
    return states;
  }

  /** The states in which no assertion failed, under the program's names. */
  static Set<Map<String, Value>> readBack(Export export) {
    Set<Map<String, Value>> states = new HashSet<>();
    for (FinalState state : Stoat.parse("back", export.text()).enumerate().states()) {
      Map<String, Value> values = new HashMap<>();
      export.places().forEach((own, there) -> values.put(own, state.values().get(there)));
      if (export.failures().stream().map(state.values()::get).allMatch(new Value.Int(0)::equals)) {
        states.add(values);
      }
    }
    return states;
  }

  /** Each thread goes from one location to the other, so that what lies between decides. */
  private String program(boolean arm) {
    StringBuilder text = new StringBuilder("init z = -3\nlocations x, y\n");
    for (String thread : List.of("Axy", "Byx")) {
      String name = thread.substring(0, 1);
      text.append("thread " + name + " {\n  a = 0; b = 1\n  ");
      text.append(access(thread.substring(1, 2), "a", false)).append("\n  ");
      String second = access(thread.substring(2), "b", true);
      text.append(
          switch (random.nextInt(12)) {
            case 0 -> "if (" + expression(2) + ") { " + second + " }";
            case 1 -> "if (" + expression(2) + ") { b = 7 } else { b = load z }; " + second;
            case 2 -> pick("assume ", "assert ") + expression(1) + "; " + second;
            case 3 ->
                pick("fence", "fence.pw.sw", arm ? "fence.ld.sr.sw" : "fence.pr.sr")
                    + "; "
                    + second;
            case 4 -> "for (i = 0; i < 2; i++) { b = " + expression(1) + " + i }; " + second;
            case 5 -> "b = load(z) < 0 && load(z) != a; " + second;
            case 6 -> "b = " + expression(2) + "; " + second;
            default -> second;
          });
      text.append("\n}\nlocations " + name + ":a, " + name + ":b\n");
    }
    return text.toString();
  }

  private String access(String location, String register, boolean depends) {
    String place = depends && random.nextInt(5) == 0 ? "[&" + location + " + (a ^ a)]" : location;
    String value =
        depends ? pick("1", "2", "(a ^ a) + 1", "a * 0 + 2", expression(2)) : pick("1", "2");
    String tags = pick("", "", ".acquire", ".release", ".acquire.release");
    return switch (random.nextInt(12)) {
      case 0 -> register + " = swap" + tags + " " + place + ", " + value;
      case 1 -> register + " = cas" + tags + " " + place + ", " + pick("0", "1") + ", " + value;
      case 2 -> pick(register + " = ", "") + "fetch_add" + tags + "(" + place + ", 1)";
      case 3, 4, 5, 6 -> register + " = load" + pick(" ", " ", " ", ".acquire ") + place;
      default -> "store" + pick(" ", " ", " ", ".release ") + place + ", " + value;
    };
  }

  private String expression(int depth) {
    if (depth == 0) {
      return pick("a", "a", "b", "0", "1", "-2");
    }
    String left = expression(depth - 1);
    return switch (random.nextInt(8)) {
      case 0 -> "(" + left + pick(" * 3", " * -2", " << 2", " % 2", " % 4") + ")";
      case 1 -> pick("!", "-", "~") + "(" + left + ")";
      default -> {
        String operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
        yield "(" + left + " " + operator + " " + expression(random.nextInt(depth)) + ")";
      }
    };
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
