package stoat.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import stoat.Stoat;
import stoat.TmRuntime;
import stoat.base.Value;
import stoat.execution.Options;
import stoat.reference.Seeded;
import stoat.table.Tables;
import stoat.verification.Act;
import stoat.verification.Counterexample;
import stoat.verification.Verification;
import stoat.verification.Verification.Verdict;

/** Woven programs on every table, with loops and exits in the client and in the runtime. */
@AddLifecycleHook(Seeded.class)
class WovenPropertiesTest {
  private static final String HARDWARE =
      "on read(x) { atomic { result = load x } }\non write(x, v) { atomic { store x, v } }";

  /** It is no good runtime, but it has each way to leave a block. */
  private static final String WINDING =
      """
      promise sc/opacity
      shared busy, count[location]
      on free { if (load(busy) == me) { return 1 }; return load(busy) == 0 }
      on begin { await free(); tries = 0 }
      on read(x) {
        for (i = 0; i < 2; i++) {
          do { if (load(count[x]) > 1) { fail }; tries++ } while (tries < 2)
          if (i == 0) { continue }
          result = load(x)
          if (result == 1) { return }
        }
        result = result / (1 + tries)
      }
      on write(x, v) {
        while (fetch_add(count[x], 1) == 1) { if (v == 2) { fail }; break }
        store x, v
      }
      on commit { for y in locations { if (load(count[y]) == 2) { break }; fence } }
      on plain_write(x, v) { store busy, me; store x, v; store busy, 0 }
      """;

  private static final List<String> PLAIN =
      List.of("r1 = load x", "r2 = load y", "store x, 1", "store y, r1 + 2", "store [p], 2");

  private static final List<String> COMPOUND =
      List.of(
          "atomic acquiring { r1 = load y; if (r1) { abort }; store x, 2 }",
          "atomic releasing { store y, 1; r2 = load [&x + (r1 ^ r1)] }",
          "r1 = cas(x, 0, 1) + 1",
          "r2 = swap y, 2",
          "while (r1 == 0) { atomic { r1 = load x; if (r1 == 0) { break } }; r2++ }",
          "for (i = 0; i < 2; i++) { if (i == r1) { continue }; atomic { store y, i } }",
          "r2 = first(r1)",
          "await load(x) != 2");

  @Provide
  Arbitrary<String> tables() {
    return Arbitraries.of(Tables.names());
  }

  @Provide
  Arbitrary<String> runtimes() {
    return Arbitraries.oneOf(Arbitraries.of(Runtimes.names()), Arbitraries.just("winding"));
  }

  @Provide
  Arbitrary<String> clients() {
    Arbitrary<String> plain = Arbitraries.of(PLAIN);
    Arbitrary<String> thread =
        Arbitraries.of(COMPOUND)
            .flatMap(
                one ->
                    plain.flatMap(
                        other -> Arbitraries.of(one + "; " + other, other + "; " + one, one)));
    return client(thread);
  }

  @Provide
  Arbitrary<String> ofSingleAccesses() {
    Arbitrary<String> statement =
        Arbitraries.of(PLAIN)
            .flatMap(
                access -> Arbitraries.of(access, access, "atomic { " + access + " }", "fence"));
    return client(statement.list().ofMinSize(2).ofMaxSize(3).map(all -> String.join("; ", all)));
  }

  private static Arbitrary<String> client(Arbitrary<String> thread) {
    return thread
        .tuple2()
        .map(
            code ->
                """
                proc first(a) { atomic { if (load(y) == a) { return 1 } }; return 2 }
                thread A { p = &x; %s }
                thread B { p = &y; %s }
                """
                    .formatted(code.get1(), code.get2()));
  }

  @Property(tries = 100)
  void theHardwaresOwnTransactionsChangeNothing(
      @ForAll("ofSingleAccesses") String text, @ForAll("tables") String table) {
    Stoat client = Stoat.parse("c", text);
    String promise = "promise " + table + "/opacity\n";
    Verification woven = TmRuntime.parse("r", promise + HARDWARE).withTable(table).verify(client);
    assertThat(woven.verdict()).isEqualTo(Verdict.HOLDS);
    String places = String.join(", ", woven.states().get(0).keySet());
    assertThat(woven.states())
        .containsExactlyInAnyOrderElementsOf(
            states(Stoat.parse("c", text + "locations " + places).withTable(table)));
  }

  @Property(tries = 80)
  void anEmittedProgramHasTheSameStates(
      @ForAll("runtimes") String name,
      @ForAll("clients") String text,
      @ForAll("tables") String table) {
    TmRuntime runtime = runtime(name).withTable(table).withOptions(Options.DEFAULT.withUnroll(2));
    Stoat client = Stoat.parse("c", text);
    Verification result = runtime.verify(client);
    String emitted = runtime.emit(client);
    assertThat(states(Stoat.parse("emitted", emitted).withTable(table)))
        .as(emitted)
        .containsExactlyInAnyOrderElementsOf(result.states());
    Counterexample example = result.counterexample();
    assertThat(example == null).isEqualTo(result.violating().isEmpty());
    if (example != null) {
      assertThat(example.state()).isEqualTo(result.violating().get(0));
      replay(example);
    }
  }

  /**
   * On a plain memory with store buffers, each Load must find its source, and the end the state.
   */
  private static void replay(Counterexample example) {
    List<Act> accesses = example.acts().stream().filter(Act::isAccess).toList();
    Map<String, Act> memory = new HashMap<>();
    for (Act act : accesses) {
      assertThat(accesses.get(act.number() - 1)).isSameAs(act);
      if (act.type() == Act.Type.STORE) {
        memory.put(act.place(), act);
      } else if (act.source() > act.number()) {
        Act buffered = accesses.get(act.source() - 1);
        assertThat(List.of(buffered.thread(), buffered.place(), buffered.value(), buffered.late()))
            .containsExactly(act.thread(), act.place(), act.value(), true);
      } else {
        Act last = memory.get(act.place());
        assertThat(act.source()).isEqualTo(last == null ? 0 : last.number());
        assertThat(act.value()).isEqualTo(last == null ? new Value.Int(0) : last.value());
      }
    }
    for (Act last : memory.values()) {
      assertThat(example.state().getOrDefault(last.place(), last.value())).isEqualTo(last.value());
    }
  }

  private static TmRuntime runtime(String name) {
    return name.equals("winding") ? TmRuntime.parse(name, WINDING) : TmRuntime.named(name);
  }

  private static List<Map<String, Value>> states(Stoat program) {
    return program.enumerate().states().stream()
        .map(state -> Client.reported(state.values()))
        .toList();
  }
}
