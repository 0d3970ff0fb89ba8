package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stoat.reference.RandomPrograms.Feature.BRANCHES;
import static stoat.reference.RandomPrograms.Feature.CAS;
import static stoat.reference.RandomPrograms.Feature.FILTERS;
import static stoat.reference.RandomPrograms.Feature.LOOPS;
import static stoat.reference.RandomPrograms.Feature.PAIRS;
import static stoat.reference.RandomPrograms.Feature.TRANSACTIONS;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.junit.jupiter.api.Test;
import stoat.Stoat;
import stoat.base.InputException;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.reference.RandomTables.Drawn;
import stoat.table.Tables;

/** The semantics junk, against the reference and on the figures of Guerraoui et al. */
@AddLifecycleHook(Seeded.class)
class JunkPropertiesTest {
  private static final Options JUNK = Options.DEFAULT.withSemantics(Semantics.JUNK);

  @Provide
  Arbitrary<Sample> programs() {
    return Arbitraries.oneOf(
        RandomPrograms.with(BRANCHES, LOOPS, TRANSACTIONS, CAS, FILTERS),
        RandomPrograms.without(PAIRS));
  }

  @Provide
  Arbitrary<Drawn> tables() {
    return Arbitraries.oneOf(
        Arbitraries.of("sc", "tso", "weak").map(name -> new Drawn(Tables.named(name), name)),
        RandomTables.tagged());
  }

  @Property(tries = 120)
  void theEngineAgreesWithTheReference(
      @ForAll("programs") Sample sample, @ForAll("tables") Drawn drawn) {
    Reference reference = Reference.of(sample.program(), 1);
    Assume.that(reference.size() <= 60);
    Agreement.check(sample.program(), reference, drawn.table(), Semantics.JUNK);
  }

  @Test
  void onlyAPlainStoreThatIsUnderWayShowsJunk() {
    assertThat(states("store x, 1; atomic { store y, 1 }", "r1 = load y; r2 = load x"))
        .containsExactly("[0, 0]", "[0, 1]", "[0, junk]", "[1, 1]");
    assertThat(states("atomic { store x, 1; store y, 1 }", "r1 = load x; r2 = load y"))
        .containsExactly("[0, 0]", "[0, 1]", "[1, 1]");
    assertThat(states("store x, 1", "atomic { r1 = load x; r2 = load x }"))
        .containsExactly("[0, 0]", "[1, 1]", "[junk, junk]");
  }

  @Test
  void anOpGivesJunkAndABranchGoesBothWays() {
    assertThat(states("store x, 1", "r1 = load x; r2 = (r1 ^ r1) * 0"))
        .containsExactly("[0, 0]", "[1, 0]", "[junk, junk]");
    assertThat(states("store x, 1", "r1 = load x; r2 = 8 / (r1 + 1)"))
        .containsExactly("[0, 8]", "[1, 4]", "[junk, junk]");
    assertThat(states("store x, 1", "r1 = load x; if (r1 == 5) { if (r1 == 6) { r2 = 1 } }"))
        .containsExactly("[0, 0]", "[1, 0]", "[junk, 0]", "[junk, 1]");
    assertThat(states("store x, 1", "r1 = load x; assume r1 == 5; r2 = 3"))
        .containsExactly("[junk, 3]");
  }

  @Test
  void aWaitMayEndOnJunk() {
    Result result = run("store x, 1", "await load(x) == 2; r1 = load x; r2 = 0", "");
    assertThat(result.states()).hasSize(2);
    assertThat(result.settled()).isTrue();
    assertThat(result.hangs()).isTrue();
  }

  @Test
  void junkMatchesAnyValueInACondition() {
    for (String condition : List.of("B:r1 = 42", "B:r1 > 42", "B:r1 < -1", "B:r1 = y")) {
      assertThat(
              run("store x, 1; store y, 7", "r1 = load x; r2 = 0", "exists " + condition)
                  .positive())
          .as(condition)
          .isEqualTo(1);
    }
  }

  @Test
  void junkIsNoAddress() {
    assertThatThrownBy(() -> states("store x, 1", "r1 = load x; r2 = load [&y + (r1 ^ r1)]"))
        .isInstanceOf(InputException.class)
        .hasMessage("t:2:25: in an allowed execution, this loads through junk");
  }

  private static List<String> states(String first, String second) {
    return run(first, second, "").states().stream()
        .map(state -> state.values().values().toString())
        .toList();
  }

  private static Result run(String first, String second, String question) {
    String text = "thread A { " + first + " }\nthread B { " + second + " }\nlocations B:r1, B:r2\n";
    return Stoat.parse("t", text + question).withTable("sc").withOptions(JUNK).enumerate();
  }
}
