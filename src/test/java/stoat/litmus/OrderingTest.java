package stoat.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.execution.Observation;
import stoat.program.Program;
import stoat.program.TagUse;
import stoat.table.Tables;

/** What the lowering of each instruction orders, and above all what it must leave unordered. */
final class OrderingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sometimes | LOAD_LOAD | lw t0,(a0); fence.i; lw t1,(a1) |
          sometimes | LOAD_LOAD | lw t0,(a0); fence io,io; lw t1,(a1) |
          sometimes | LOAD_LOAD | lw t0,(a0); fence rw,w; lw t1,(a1) |
          sometimes | LOAD_LOAD | lw t0,(a0); beq t0,x0,L; L:; lw t1,(a1) |
          sometimes | LOAD_LOAD | lw t0,(a0); xor x0,t0,t0; add t4,a1,x0; lw t1,(t4) |
          sometimes | LOAD_LOAD | lw t0,(a0); lr.w.rl t1,(a1) |
          never     | LOAD_LOAD | lw t0,(a0); fence.tso; lw t1,(a1) |
          never     | LOAD_LOAD | lw t0,(a0); andi t3,t0,0; add t4,a1,t3; lw t1,(t4) |
          sometimes | STORE_LOAD | sw t2,(a0); fence.tso; lw t1,(a1) |
          sometimes | STORE_LOAD | sw.rl t2,(a0); lw.aq t1,(a1) |
          sometimes | STORE_LOAD | sw t2,(a0); lw.aq t3,(a0); lw t1,(a1) |
          sometimes | STORE_LOAD | lr.w t3,(a0); sc.w.aq t4,t2,(a0); lw t1,(a1) | 0:t4=0
          never     | STORE_LOAD | sw t2,(a0); fence; lw t1,(a1) |
          never     | STORE_LOAD | amoswap.w.aq x0,t2,(a0); lw t1,(a1) |
          sometimes | LOAD_STORE | lw t0,(a0); sc.w t4,t0,(a2); sw t4,(a1) |
          sometimes | LOAD_STORE | lw t0,(a0); amoadd.w x0,t0,(a2); sw t2,(a1) |
          sometimes | OWN | lr.w t0,(a2); sc.w t1,t2,(a2) | last=1
          never     | OWN | lr.w t0,(a2); sc.w t1,t2,(a1) | last=0
          never     | OWN | lr.w t0,(a2); sc.w t3,t2,(a2); sc.w t1,t2,(a2) | last=0
          never     | OWN | lr.w t0,(a0); sc.w t1,x0,(a0) | first=0 & last=0 & y=0
          """)
  void riscv(String verdict, Shape shape, String code, @Nullable String also) {
    assertThat(Litmus.run(shape.riscv(code, also)).observation()).hasToString(verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sometimes | LOAD_LOAD | LDR W0,[X10]; ISB; LDR W1,[X11] |
          sometimes | LOAD_LOAD | LDR W0,[X10]; DMB ST; LDR W1,[X11] |
          sometimes | STORE_LOAD | STR W2,[X10]; DMB ST; LDR W1,[X11] |
          sometimes | STORE_LOAD | STLR W2,[X10]; LDAPR W1,[X11] |
          sometimes | STORE_LOAD | SWPA W2,W3,[X10]; LDR W1,[X11] |
          sometimes | STORE_LOAD | SWPAL W2,WZR,[X10]; LDR W1,[X11] |
          sometimes | STORE_LOAD | LDAXR W3,[X10]; STLXR W4,W2,[X10]; LDR W1,[X11] | 0:X4=0
          sometimes | STORE_STORE | LDXR W3,[X10]; STXR W4,W2,[X10]; CBNZ W4,L; L:; STR W2,[X11] | 0:X4=0
          sometimes | LOAD_LOAD | STADD W2,[X10]; LDR W3,[X12]; DMB LD; LDR W1,[X11]; MOV W0,#1 | y=2
          sometimes | LOAD_LOAD | STADD W2,[X10]; DMB LD; LDR W1,[X11]; MOV W0,#1 | y=2
          never     | LOAD_LOAD | LDADD W2,W0,[X10]; DMB LD; LDR W1,[X11] |
          sometimes | LOAD_LOAD | LDR W0,[X10]; CMP W0,#1; CSEL W3,WZR,WZR,EQ; LDR W1,[X11,W3,SXTW] |
          never     | LOAD_LOAD | LDR W0,[X10]; EOR W4,W0,W0; CMP W2,#1; CSEL W3,W4,WZR,EQ; LDR W1,[X11,W3,SXTW] |
          sometimes | LOAD_LOAD | LDR W0,[X10]; EOR W4,W0,W0; CMP W2,#1; CSEL W3,WZR,W4,EQ; LDR W1,[X11,W3,SXTW] |
          sometimes | LOAD_STORE | LDR W0,[X10]; CMP W0,#1; CSEL W3,W2,W2,EQ; STR W2,[X11] |
          sometimes | LOAD_LOAD | MOV W0,#1; CAS W0,W2,[X10]; EOR W3,W0,W0; LDR W1,[X11,W3,SXTW] |
          never     | LOAD_LOAD | MOV W0,#5; CAS W0,W2,[X10]; EOR W3,W0,W0; LDR W1,[X11,W3,SXTW] |
          sometimes | LOAD_LOAD | MOV W0,#5; CAS W0,W2,[X10]; LDR W4,[X10]; EOR W3,W4,W4; LDR W1,[X11,W3,SXTW] |
          never     | LOAD_STORE | MOV W0,#1; CAS W0,W2,[X10]; EOR W3,W0,W0; STR W2,[X11,W3,SXTW] |
          sometimes | LOAD_LOAD | LDR W0,[X10]; EOR W4,W0,W0; CAS W4,W2,[X12]; LDR W1,[X11,W4,SXTW] |
          never     | LOAD_STORE | LDR W0,[X10]; EOR W4,W0,W0; CAS W4,W2,[X11] |
          sometimes | OWN | LDXR W0,[X12]; SWP W2,W3,[X11]; STXR W1,W2,[X12] | last=0
          never     | OWN | LDXR W0,[X10]; SWP W2,W3,[X11]; STXR W1,WZR,[X10] | first=0 & last=0 & y=0
          never     | OWN | LDXR W0,[X11]; MOV W3,#5; CAS W3,W2,[X12]; STXR W1,W2,[X12] | last=0
          never     | OWN | MOV W3,#5; CAS W3,W2,[X12]; STXR W1,W2,[X12] | last=0
          """)
  void aarch64(String verdict, Shape shape, String code, @Nullable String also) {
    assertThat(Litmus.run(shape.aarch64(code, also)).observation()).hasToString(verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sometimes | NOP
          sometimes | SFENCE
          sometimes | LFENCE
          sometimes | INC [z]
          never     | MFENCE
          never     | XCHG [z],EBX
          never     | XCHG EBX,[z]
          never     | LOCK ADD [z],$0
          never     | LOCK DEC [z]
          never     | LOCK XADD [z],EBX
          never     | MOV EAX,$9; LOCK CMPXCHG [z],EBX
          """)
  void x86StoreBufferingUnderEveryArchitecturesTable(String verdict, String between) {
    String file =
        Litmus.file(
            "X86",
            "",
            "exists 0:ECX=0 /\\ 1:ECX=0",
            "MOV [x],$1;" + between + "; MOV ECX,[y]",
            "MOV [y],$1; MFENCE; MOV ECX,[x]");
    for (String table : List.of("tso", "rvwmo", "armv8")) {
      assertThat(Litmus.run(file, Tables.named(table)).observation())
          .as(table)
          .hasToString(verdict);
    }
  }

  @Test
  void onlyALockedIncrementIsAtomic() {
    assertThat(Litmus.states(Litmus.file("X86", "", "exists x=1", "INC [x]", "INC [x]")))
        .isEqualTo("{x=1} {x=2}");
    assertThat(Litmus.states(Litmus.file("X86", "", "exists x=1", "LOCK INC [x]", "LOCK INC [x]")))
        .isEqualTo("{x=2}");
  }

  @Test
  void withoutTaggedRowsEveryFenceIsFull() {
    String file = Shape.STORE_LOAD.riscv("sw t2,(a0); fence r,r; lw t1,(a1)", null);
    assertThat(Litmus.run(file, Tables.named("weak")).observation()).isEqualTo(Observation.NEVER);
  }

  @Test
  void armAcquireAndReleaseKeepTheirMeaningUnderRvwmo() {
    String file = Shape.STORE_LOAD.aarch64("STLR W2,[X10]; LDAR W1,[X11]", null);
    assertThat(Litmus.run(file, Tables.named("rvwmo")).observation()).isEqualTo(Observation.NEVER);
  }

  @Test
  void tagsThatOnlyOneTableKnowsAreListedForAWarning() {
    Program program =
        Litmus.read(Shape.OWN.aarch64("DMB SY; DMB LD; DSB LD; ISB; LDAPR W0,[X10]", null));
    assertThat(program.tags()).map(TagUse::tag).containsExactly("ld", "isb", "acquirepc");
  }
}
