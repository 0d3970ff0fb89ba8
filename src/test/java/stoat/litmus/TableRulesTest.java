package stoat.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stoat.execution.Observation;
import stoat.table.Cell;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;

/** Every rule of rvwmo.table and armv8.table forbids an outcome that is allowed without it. */
final class TableRulesTest {
  // Rule | the cells that it is | shape | code | more of the condition
  private static final String RVWMO =
      """
      1  | Load/Store alias | OWN | lw t0,(a2); sw t2,(a2) | first=1
      1  | Store/Store alias | OWN | sw t2,(a2); sw x0,(a2) | z=1
      2  | Load/Load coherent | OWN | lw t0,(a0); lw t1,(a0) | first=1 & last=0
      3  | Store.atomic/Load observed | STORE_LOAD | lr.w t3,(a0); sc.w t4,t2,(a0); lw.aq t5,(a0); lw t1,(a1) | 0:t4=0
      4  | Load/Fence.pr never | LOAD_LOAD | lw t0,(a0); fence r,r; lw t1,(a1)
      4  | Fence.sr/Load never | STORE_LOAD | sw t2,(a0); fence w,r; lw t1,(a1)
      4  | Store/Fence.pw never | STORE_STORE | sw t2,(a0); fence.tso; sw t2,(a1)
      4  | Fence.sw/Store never | LOAD_STORE | lw t0,(a0); fence r,w; sw t2,(a1)
      5  | Load.acquire/Load never | LOAD_LOAD | lw.aq t0,(a0); lw t1,(a1)
      5  | Load.acquire/Store never | LOAD_STORE | lr.w.aq t0,(a0); sw t2,(a1)
      5  | Store.acquire/Load never | STORE_LOAD | sw.aqrl t2,(a0); lw t1,(a1)
      5  | Store.acquire/Store never | STORE_STORE | sw.aq.rl t2,(a0); sw t2,(a1)
      6  | Load/Load.release never | LOAD_LOAD | lw t0,(a0); lr.w.aq.rl t1,(a1)
      6  | Load/Store.release never | LOAD_STORE | lw t0,(a0); sw.rl t2,(a1)
      6  | Store/Load.release never | STORE_LOAD | sw t2,(a0); lr.w.aqrl t1,(a1)
      6  | Store/Store.release never | STORE_STORE | sw t2,(a0); sw.rl t2,(a1)
      7  | Store.rcsc/Load.rcsc never | STORE_LOAD | lr.w t3,(a0); sc.w.rl t4,t2,(a0); lr.w.aq t1,(a1) | 0:t4=0
      7  | Load.rcsc/Load.rcsc never, Load.rcsc/Store.rcsc never, Store.rcsc/Load.rcsc never, Store.rcsc/Store.rcsc never \
         | STORE_STORE | amoswap.w.rl x0,t2,(a0); amoswap.w.aq x0,t2,(a1)
      8  | Load/Store alias | OWN | lr.w t0,(a2); sc.w t4,t2,(a2) | first=1
      9  | Load/Op indep | LOAD_LOAD | lw t0,(a0); xor t3,t0,t0; add t4,a1,t3; lw t1,(t4)
      9  | Op/Op indep | LOAD_LOAD | lw t0,(a0); xor t3,t0,t0; add t4,a1,t3; lw t1,(t4)
      9  | Op/Load indep | LOAD_LOAD | lw t0,(a0); xor t3,t0,t0; add t4,a1,t3; lw t1,(t4)
      9  | Load/Load indep | POINTER | ld t0,(a0); lw t1,(t0)
      9  | Store/Op indep | STORE_LOAD | lr.w t3,(a0); sc.w t4,t2,(a0); xor t5,t4,t4; add t5,a1,t5; lw t1,(t5) | 0:t4=0
      10 | Load/Store indep | LOAD_STORE | lw t0,(a0); sw t0,(a1)
      10 | Op/Store indep | LOAD_STORE | lw t0,(a0); ori t3,t0,1; sw t3,(a1)
      10 | Store/Store indep | OVERWRITE | lr.w t3,(a0); sc.w t4,t2,(a0); sw t4,(a1) | 0:t4=0
      11 | Branch/Store never | LOAD_STORE | lw t0,(a0); beq t0,x0,L; L:; sw t2,(a1)
      11 | Op/Branch indep | LOAD_STORE | lw t0,(a0); beq t0,x0,L; L:; sw t2,(a1)
      12 | Store/Load forward | LOAD_LOAD | lw t0,(a0); sw t0,(a2); lw.aq t3,(a2); lw t1,(a1)
      13 | Load/Store address | LOAD_STORE | lw t0,(a0); xor t3,t0,t0; add t4,a2,t3; lw t5,(t4); sw t2,(a1)
      13 | Store/Store address | LOAD_STORE | lw t0,(a0); xor t3,t0,t0; add t4,a2,t3; sw t2,(t4); sw t2,(a1)
      """;

  private static final String ARMV8 =
      """
      lws | Load/Store alias | OWN | LDR W0,[X12]; STR W2,[X12] | first=1
      lws | Store/Store alias | OWN | STR W2,[X12]; STR WZR,[X12] | z=1
      haz | Load/Load coherent, Load/Load hazard | OWN | LDR W0,[X10]; LDR W1,[X10] | first=1 & last=0
      haz | Load/Load hazard | OVERLAP | LDRH W0,[X10]; MOV W3,#7; STRH W3,[X10]; LDR W1,[X10] | first=1 & last=7
      dob | Load/Op indep | LOAD_LOAD | LDR W0,[X10]; EOR W3,W0,W0; LDR W1,[X11,W3,SXTW]
      dob | Op/Op indep | LOAD_LOAD | LDR W0,[X10]; EOR W3,W0,W0; LDR W1,[X11,W3,SXTW]
      dob | Op/Load indep | LOAD_LOAD | LDR W0,[X10]; EOR W3,W0,W0; LDR W1,[X11,W3,SXTW]
      dob | Load/Load indep | POINTER | LDR X0,[X10]; LDR W1,[X0]
      dob | Load/Store indep | LOAD_STORE | LDR W0,[X10]; STR W0,[X11]
      dob | Op/Store indep | LOAD_STORE | LDR W0,[X10]; ORR W3,W0,#1; STR W3,[X11]
      dob | Branch/Store never | LOAD_STORE | LDR W0,[X10]; CBZ W0,L; L:; STR W2,[X11]
      dob | Op/Branch indep | LOAD_STORE | LDR W0,[X10]; CMP W0,#1; B.NE L; L:; STR W2,[X11]
      dob | Load/Branch indep | LOAD_STORE | LDR W0,[X10]; CBNZ X0,L; L:; STR W2,[X11]
      dob | Load/Store address | LOAD_STORE | LDR W0,[X10]; EOR W3,W0,W0; LDR W4,[X12,W3,SXTW]; STR W2,[X11]
      dob | Store/Store address | LOAD_STORE | LDR W0,[X10]; EOR W3,W0,W0; STR W2,[X12,W3,SXTW]; STR W2,[X11]
      dob | Store/Load forward | LOAD_LOAD | LDR W0,[X10]; STR W0,[X12]; LDAR W3,[X12]; LDR W1,[X11]
      pob | Load/Store picked+ | LOAD_STORE | LDR W0,[X10]; CMP W0,#1; CSEL W3,W2,W2,EQ; STR W3,[X11]
      aob | Store.atomic/Load.acquire paired | LOAD_LOAD | SWP W2,W0,[X10]; LDAR W3,[X10]; LDR W1,[X11]
      aob | Store.atomic/Load.acquirepc paired | LOAD_LOAD | SWP W2,W0,[X10]; LDAPR W3,[X10]; LDR W1,[X11]
      bob | Load/Fence.pr never | LOAD_LOAD | LDR W0,[X10]; DMB SY; LDR W1,[X11]
      bob | Load.returns/Fence.ld never | LOAD_LOAD | LDR W0,[X10]; DMB LD; LDR W1,[X11]
      bob | Store/Fence.pw never | STORE_STORE | STR W2,[X10]; DMB ST; STR W2,[X11]
      bob | Fence.sr/Load never | STORE_LOAD | STR W2,[X10]; DSB ST; LDR W1,[X11]
      bob | Fence.sw/Store never | LOAD_STORE | LDR W0,[X10]; DMB ISHLD; STR W2,[X11]
      bob | Load.acquire/Load never | LOAD_LOAD | LDAR W0,[X10]; LDR W1,[X11]
      bob | Load.acquire/Store never | LOAD_STORE | LDAXR W0,[X10]; STR W2,[X11]
      bob | Load.acquirepc/Load never | LOAD_LOAD | LDAPR W0,[X10]; LDR W1,[X11]
      bob | Load.acquirepc/Store never | LOAD_STORE | LDAPR W0,[X10]; STR W2,[X11]
      bob | Load/Store.release never | LOAD_STORE | LDR W0,[X10]; STLR W2,[X11]
      bob | Store/Store.release never | STORE_STORE | STR W2,[X10]; STLR W2,[X11]
      bob | Store.release/Load.acquire never | STORE_LOAD | STLR W2,[X10]; LDAR W1,[X11]
      bob | Store.acqrel/Load never | STORE_LOAD | SWPAL W2,W3,[X10]; LDR W1,[X11]
      bob | Store.acqrel/Store never | STORE_STORE | LDADDAL W2,W3,[X10]; STR W2,[X11]
      ifb | Branch/Fence.isb never | LOAD_LOAD | LDR W0,[X10]; CBZ W0,L; L:; ISB; LDR W1,[X11]
      ifb | Fence.isb/Load never | LOAD_LOAD | LDR W0,[X10]; CBZ W0,L; L:; ISB; LDR W1,[X11]
      ifb | Load/Fence.isb address | LOAD_LOAD | LDR W0,[X10]; EOR W3,W0,W0; LDR W4,[X12,W3,SXTW]; ISB; LDR W1,[X11]
      ifb | Store/Fence.isb address | LOAD_LOAD | LDR W0,[X10]; EOR W3,W0,W0; STR W2,[X12,W3,SXTW]; ISB; LDR W1,[X11]
      ifb | Load/Fence.isb picked | LOAD_LOAD | LDR W0,[X10]; CMP W0,#1; CSEL W3,W2,W2,EQ; CBZ W3,L; L:; ISB; LDR W1,[X11]
      """;

  /** One line above. */
  record Rule(String table, String name, List<String> words, String file) {
    @Override
    public String toString() {
      return table + " " + name + ": " + words;
    }
  }

  static List<Rule> rules() {
    return Stream.concat(rules("rvwmo", RVWMO), rules("armv8", ARMV8)).toList();
  }

  private static Stream<Rule> rules(String table, String lines) {
    return lines.lines().map(line -> rule(table, List.of(line.split(" *\\| *"))));
  }

  private static Rule rule(String table, List<String> fields) {
    Shape shape = Shape.valueOf(fields.get(2));
    String also = fields.size() > 4 ? fields.get(4) : null;
    String file =
        table.equals("rvwmo")
            ? shape.riscv(fields.get(3), also)
            : shape.aarch64(fields.get(3), also);
    return new Rule(table, fields.get(0), List.of(fields.get(1).split(", ")), file);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void forbidsAnOutcomeThatIsAllowedWithoutIt(Rule rule) {
    Table table = Tables.named(rule.table());
    assertThat(Litmus.run(rule.file(), table).observation()).isEqualTo(Observation.NEVER);
    assertThat(Litmus.run(rule.file(), without(table, rule.words())).observation())
        .isEqualTo(Observation.SOMETIMES);
  }

  @Test
  void everyWordOfBothTablesHasACase() {
    Set<String> untested = new TreeSet<>();
    for (String table : List.of("rvwmo", "armv8")) {
      for (Cell cell : Tables.named(table).cells()) {
        cell.words().stream()
            .filter(word -> word != Word.NOT_APPLICABLE)
            .forEach(word -> untested.add(table + " " + name(cell, word)));
      }
    }
    rules()
        .forEach(rule -> rule.words().forEach(word -> untested.remove(rule.table() + " " + word)));
    // The word piecewise only allows, and SizesTest has its case.
    // A RISC-V branch compares in an Op, and the result of an sc is never an address.
    assertThat(untested)
        .containsExactly(
            "armv8 Store/Load piecewise",
            "rvwmo Load/Branch indep",
            "rvwmo Store/Branch indep",
            "rvwmo Store/Load indep");
  }

  private static String name(Cell cell, Word word) {
    return cell.row() + "/" + cell.column() + " " + word;
  }

  private static Table without(Table table, List<String> dropped) {
    List<Cell> cells = new ArrayList<>();
    for (Cell cell : table.cells()) {
      Set<Word> words = EnumSet.copyOf(cell.words());
      words.removeIf(word -> dropped.contains(name(cell, word)));
      cells.add(new Cell(cell.row(), cell.column(), words));
    }
    return new Table("weakened", "", table.rows(), table.columns(), cells);
  }
}
