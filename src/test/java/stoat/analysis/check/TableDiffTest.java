package stoat.analysis.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.analysis.Trial;
import stoat.analysis.cycle.CycleSearch;
import stoat.analysis.diff.Relation;
import stoat.analysis.diff.Standing;
import stoat.analysis.diff.TableDiff;
import stoat.audit.Bound;
import stoat.audit.CutShortException;
import stoat.audit.Example;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;
import stoat.work.Progress;

class TableDiffTest {
  @ParameterizedTest
  @CsvSource({
    "sc, ibm370, stronger, 0, 4",
    "ibm370, tso, stronger, 0, 5",
    "tso, pso, stronger, 0, 4",
    "pso, rmo, incomparable, 5, 4",
    "rmo, weak, stronger, 0, 3",
    "rmo, alpha, stronger, 0, 4",
    "weak, sc, weaker, 3, 0",
    "alpha, weak, incomparable, 4, 3",
    "sc, rvwmo, stronger, 0, 4",
    "rvwmo, armv8, incomparable, 4, 4",
    "armv8, armv8, same, 0, 0"
  })
  void placesTheKnownModels(String first, String second, String relation, int one, int other) {
    TableDiff diff = Trial.diff(Tables.named(first), Tables.named(second));
    assertThat(diff.standing().relation()).hasToString(relation);
    assertThat(List.of(size(diff.onlyFirst()), size(diff.onlySecond())))
        .containsExactly(one, other);
    Trial.confirm(diff);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // Only two Loads of one Store, with dependencies on both sides, tell alias from coherent.
        "rmo   | Load / Load: indep coherent           | 6 | r3 = load",
        "weak  | Op / Op: -                            | 3 | (r2 ^ r2)",
        "weak  | Load / Load: -                        | 3 | load [r1]",
        "weak  | Branch / Store: -                     | 4 | if (r1)",
        "weak  | Store / Commit: -                     | 4 | atomic",
        "rvwmo | Load / Store: indep alias             | 5 | [r",
        "rvwmo | Store.atomic / Load: -                | 5 | store.atomic",
        "rvwmo | Load.rcsc / Load.rcsc: -              | 4 | load.rcsc",
        "armv8 | Branch / Fence.isb: -                 | 4 | fence.isb",
        "armv8 | Store / Fence.isb: -                  | 5 | fence.isb",
        "tso   | Store / Load: -                       | 2 | load x"
      })
  void findsWhatOneCellChanges(String base, String line, int accesses, String part) {
    TableDiff diff = Trial.diff(Tables.named(base), Trial.table(base, line));
    assertThat(size(diff.onlySecond())).isEqualTo(accesses);
    assertThat(diff.onlySecond().text()).contains(part);
    assertThat(diff.changes()).singleElement().matches(TableDiff.Change::matters);
    Trial.confirm(diff);
  }

  @Test
  void tagsCanChangeTheRelation() {
    Standing standing = Trial.diff(Tables.named("tso"), Tables.named("rvwmo")).standing();
    assertThat(standing.relation()).isEqualTo(Relation.INCOMPARABLE);
    assertThat(standing.untagged()).isEqualTo(Relation.STRONGER);
  }

  @Test
  void sameHoldsOnlyWithinTheBound() {
    Table ibm370 = Tables.named("ibm370");
    Table tso = Tables.named("tso");
    assertThat(relation(ibm370, tso, new Bound(4, 4, 3))).isEqualTo(Relation.SAME);
    assertThat(relation(ibm370, tso, new Bound(5, 1, 3))).isEqualTo(Relation.SAME);
    assertThat(relation(ibm370, tso, new Bound(5, 2, 3))).isEqualTo(Relation.STRONGER);
    Table shallow = Trial.table("weak", "Op / Op: -");
    assertThat(relation(shallow, Tables.named("weak"), new Bound(6, 4, 1)))
        .isEqualTo(Relation.SAME);
  }

  @Test
  void saysWhatNoStoatProgramCanShow() {
    Table armv8 = Tables.named("armv8");
    for (String cell : List.of("Store.atomic / Load.acquire", "Store.atomic / Load.acquirepc")) {
      Standing standing = Trial.diff(armv8, Trial.table("armv8", cell + ": -")).standing();
      assertThat(standing.relation()).isEqualTo(Relation.SAME);
      assertThat(standing.unexamined()).containsExactly(cell);
    }
    Standing wider = Trial.diff(armv8, Trial.table("armv8", "Load / Fence.ld: never")).standing();
    assertThat(wider.relation()).isEqualTo(Relation.SAME);
    assertThat(wider.unexamined()).containsExactly("Load / Fence.ld");
    assertThat(Trial.diff(armv8, armv8).standing().unexamined()).isEmpty();
  }

  @Test
  void tellsTheCellsThatMatterFromTheOthers() {
    Table mine = Trial.table("tso", "Store / Store: x!=y", "Fence / Fence: never");
    assertThat(Trial.diff(Tables.named("tso"), mine).changes())
        .extracting(change -> change.first().place() + " " + change.matters())
        .containsExactly("Store / Store true", "Fence / Fence false");
  }

  @Test
  void aCancelledSearchGivesNoAnswer() {
    Progress progress = new Progress();
    progress.cancel();
    Table sc = Tables.named("sc");
    assertThatThrownBy(() -> TableDiff.of(sc, sc, Bound.DEFAULT, progress))
        .isInstanceOf(CutShortException.class);
  }

  @Test
  void theReferenceConfirmsEveryWitnessForEveryChangeToOneCellOfWeak() {
    Table weak = Tables.named("weak");
    Map<Relation, Integer> relations = new TreeMap<>();
    int findings = 0;
    for (Heading row : weak.rows()) {
      for (Heading column : weak.columns()) {
        List<Set<Word>> others = new ArrayList<>(List.of(Set.of()));
        Stream.of(Word.values())
            .filter(word -> word.fits(row.kind(), column.kind()))
            .forEach(word -> others.add(Set.of(word)));
        others.remove(weak.words(row, column));
        for (Set<Word> words : others) {
          Table changed = weak.with(new Cell(row, column, words));
          TableDiff diff = Trial.diff(weak, changed);
          Trial.confirm(diff);
          relations.merge(diff.standing().relation(), 1, Integer::sum);
          // All of a check's witnesses come from these two.
          CycleSearch search = new CycleSearch(Bound.DEFAULT, new Progress());
          List<Finding> found = new ArrayList<>(Probes.errors(search, changed));
          found.addAll(Probes.warnings(search, changed));
          Trial.confirm(changed, found);
          findings += found.size();
        }
      }
    }
    assertThat(relations).containsOnlyKeys(Relation.values());
    assertThat(findings).isGreaterThan(100);
  }

  private static Relation relation(Table first, Table second, Bound bound) {
    return TableDiff.of(first, second, bound, new Progress()).standing().relation();
  }

  private static int size(Example example) {
    return example == null ? 0 : example.accesses();
  }
}
