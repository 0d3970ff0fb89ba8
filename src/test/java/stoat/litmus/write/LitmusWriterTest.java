package stoat.litmus.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import stoat.Stoat;
import stoat.base.Value;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.Datum.Reg;
import stoat.litmus.write.Datum.Storage;
import stoat.program.Operator;

class LitmusWriterTest {
  private static final Datum X = Datum.addressOf("x");

  @Test
  void laysOutAFile() {
    LitmusWriter file = new LitmusWriter(Architecture.AARCH64);
    file.declare("x", Datum.addressOf("y"));
    file.declare("y", Datum.of(0));
    Assembler reader = file.thread();
    Reg pointer = reader.fresh(Storage.POINTER);
    reader.load(pointer, X, AccessOrder.ACQUIRE_PC);
    reader.store(pointer, Datum.of(0), AccessOrder.RELEASE);
    file.thread().fence("DMB ST");
    String question =
        LitmusWriter.conjunction(Map.of(file.observe(reader, pointer), new Value.Address("y")));
    assertThat(file.write("a b", "Says \"(*\".", "exists (" + question + ")"))
        .isEqualTo(
            """
            AArch64 a_b
            "Says '(''."
            {
            int64_t *x=&y;
            0:X1=x;
            int64_t *0:X0;
            }
             P0            | P1     ;
             LDAPR X0,[X1] | DMB ST ;
             STLR WZR,[X0] |        ;
            exists (0:X0=y)
            """);
  }

  @ParameterizedTest
  @EnumSource(names = {"RISCV", "AARCH64", "X86_64"})
  void whatIsWrittenComputesWhatWasAskedFor(Architecture architecture) {
    LitmusWriter file = new LitmusWriter(architecture);
    file.declare("x", Datum.of(12));
    Assembler out = file.thread();
    Reg old = out.exchange(X, Datum.of(5), AccessOrder.PLAIN);
    out.fetchAdd(null, X, old, AccessOrder.PLAIN);
    Reg bits = out.fresh(Storage.INT);
    out.load(bits, X, AccessOrder.PLAIN);
    out.compute(Operator.XOR, bits, Datum.of(3), bits);
    out.compute(Operator.OR, bits, bits, old);
    out.compute(Operator.AND, bits, bits, Datum.of(27));
    String label = out.newLabel();
    out.branchUnlessZero(bits, label);
    out.move(old, Datum.of(0));
    out.label(label);
    out.fences().forEach(out::fence);
    String places = file.observe(out, old) + "; " + file.observe(out, bits) + "; x;";
    Stoat test = Stoat.parse("written", file.write("sums", "", "locations [" + places + "]"));
    assertThat(test.warnings()).isEmpty();
    assertThat(test.enumerate().states())
        .extracting(state -> List.copyOf(state.values().values()).toString())
        .containsExactly("[12, 26, 17]");
  }

  @Test
  void namesWhatAnArchitectureLacks() {
    Assembler x86 = new LitmusWriter(Architecture.X86_64).thread();
    Reg result = x86.fresh(Storage.INT);
    assertThatThrownBy(() -> x86.loadReserved(result, X, AccessOrder.PLAIN))
        .isInstanceOf(LackingException.class)
        .hasMessage("X86_64 has no load-reserved");
    Assembler riscv = new LitmusWriter(Architecture.RISCV).thread();
    assertThatThrownBy(() -> riscv.load(result, X, AccessOrder.RELEASE))
        .hasMessage("RISCV has no releasing Load");
    assertThatThrownBy(
            () -> {
              while (true) {
                x86.fresh(Storage.INT);
              }
            })
        .hasMessage("X86_64 has no more than 14 registers for a thread");
  }
}
