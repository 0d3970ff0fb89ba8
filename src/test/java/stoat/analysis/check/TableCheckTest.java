package stoat.analysis.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.analysis.Trial;
import stoat.analysis.diff.Relation;
import stoat.analysis.diff.Standing;
import stoat.table.Cell;
import stoat.table.Table;
import stoat.table.Tables;

class TableCheckTest {
  @ParameterizedTest
  @CsvSource({
    "sc, Mrr-i Mrr-c Mrr-d Mrw-i Mrw-c Mrw-d Mwr Mww, 1, ''",
    "ibm370, Mrr-i Mrr-c Mrr-d Mrw-i Mrw-c Mrw-d Mww, 1, ''",
    "tso, Mrr-i Mrr-c Mrr-d Mrw-i Mrw-c Mrw-d Mww, 1, ''",
    "pso, Mrr-i Mrr-c Mrr-d Mrw-i Mrw-c Mrw-d, 1, ''",
    "rmo, Mrr-d Mrw-c Mrw-d, 1, ''",
    "weak, Mrr-d Mrw-c Mrw-d, 1, incoherent-loads",
    "alpha, Mrw-c Mrw-d, 1 4 5, ''",
    "rvwmo, Mrr-d Mrw-c Mrw-d, 1, loose-transaction loose-transaction",
    "armv8, Mrr-d Mrw-c Mrw-d, 1, loose-transaction loose-transaction"
  })
  void checksTheBuiltInTables(String name, String classes, String theorems, String warnings) {
    TableCheck check = Trial.check(Tables.named(name));
    assertThat(check.errors()).isEmpty();
    assertThat(joined(check.classes().stream())).isEqualTo(classes);
    assertThat(theorems(check)).isEqualTo(theorems);
    assertThat(joined(check.warnings().stream().map(Finding::code))).isEqualTo(warnings);
    assertThat(check.standings())
        .filteredOn(standing -> standing.relation() == Relation.SAME)
        .extracting(Standing::other)
        .containsExactly(name);
    Trial.confirm(check.table(), check.warnings());
  }

  @Test
  void theTheoremsFollowTheClasses() {
    TableCheck free =
        Trial.check(Trial.table("alpha", "Branch / Store: -", "Load / Op: -", "Load / Branch: -"));
    assertThat(free.classes()).isEmpty();
    assertThat(theorems(free)).isEqualTo("3 4 5");
    assertThat(theorems(Trial.check(Trial.table("alpha", "Store / Load: never")))).isEqualTo("1 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Load / Store", "Store / Load", "Store / Store"})
  void oneThreadMustBeSequential(String cell) {
    TableCheck check = Trial.check(Trial.table("rmo", cell + ": indep"));
    assertThat(check.errors()).hasSize(1);
    Finding error = check.errors().get(0);
    assertThat(error.message()).endsWith(cell + ".");
    assertThat(error.witness().threads()).isEqualTo(1);
    Trial.confirm(check.table(), check.errors());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tso | Fence / Load: -      | weak-fence          | a Store before a later Load",
        "pso | Fence / Store: -     | weak-fence          | a Store before a later Store",
        "rmo | Load / Load: indep   | incoherent-loads    | backwards",
        "rmo | Branch / Store: -    | store-passes-branch | Branch",
        "rmo | Op / Branch: -       | store-passes-branch | Branch",
        "rmo | Trans / Store: -     | loose-transaction   | never in Trans / Store.",
        "tso | Store / Commit: -    | loose-transaction   | never in Store / Commit.",
        "rmo | Fence / Fence: never | idle-cell           | Fence / Fence (never) changes nothing",
        "rmo | Fence.lw / Load: never | idle-cell         | Fence.lw / Load",
        "tso | Load / Load: never coherent | idle-cell    | The word coherent in Load / Load"
      })
  void warnsOfOneFaultAndNoOther(String base, String line, String code, String part) {
    TableCheck check = Trial.check(Trial.table(base, line));
    assertThat(check.errors()).isEmpty();
    assertThat(check.warnings()).extracting(Finding::code).containsExactly(code);
    assertThat(check.warnings().get(0).message()).contains(part);
    Trial.confirm(check.table(), check.warnings());
  }

  @Test
  void aCellThatOnlyLitmusTestsUseIsNotCalledIdle() {
    assertThat(Trial.check(Tables.named("armv8")).idle())
        .extracting(Cell::place)
        .doesNotContain("Store.atomic / Load.acquire", "Load / Fence.isb");
  }

  @Test
  void listsTheClassicTestsThatATableAllows() {
    assertThat(allowed("sc")).isEmpty();
    assertThat(allowed("ibm370")).isEqualTo("SB R");
    assertThat(allowed("tso")).isEqualTo("SB SB+forwarding R");
    assertThat(allowed("pso")).isEqualTo("SB SB+forwarding MP R S 2+2W");
    assertThat(allowed("alpha"))
        .isEqualTo(
            "SB SB+forwarding MP MP+fence+addr MP+fence+ctrl LB R S 2+2W WRC WRC+data+addr IRIW");
    Table none = new Table("none", "", List.of(), List.of(), List.of());
    assertThat(Classics.run(none)).doesNotContainValue(false);
  }

  private static String allowed(String name) {
    Map<String, Boolean> classics = Classics.run(Tables.named(name));
    return joined(classics.keySet().stream().filter(classics::get));
  }

  private static String theorems(TableCheck check) {
    return joined(
        ModelClass.consequences(check.classes()).stream().map(ModelClass.Consequence::theorem));
  }

  private static String joined(Stream<?> items) {
    return items.map(Object::toString).collect(Collectors.joining(" "));
  }
}
