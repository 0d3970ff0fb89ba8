package stoat.report;

import java.util.Comparator;
import java.util.Iterator;
import stoat.base.Value;
import stoat.execution.FinalState;
import stoat.program.Instruction;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Width;

/**
 * The order of states in herd7's log. It sorts by what a whole register would hold, so on a machine
 * that zero-extends, a negative 32-bit value that an instruction wrote comes after the others.
 */
final class HerdOrder implements Comparator<FinalState> {
  private final Program program;
  private final boolean zeroExtends;

  HerdOrder(Program program) {
    this.program = program;
    zeroExtends =
        "AArch64".equals(program.architecture()) || "X86_64".equals(program.architecture());
  }

  @Override
  public int compare(FinalState first, FinalState second) {
    Iterator<Value> firsts = first.values().values().iterator();
    Iterator<Value> seconds = second.values().values().iterator();
    for (Place place : program.question().shown()) {
      int order = held(place, firsts.next()).compareTo(held(place, seconds.next()));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  /** herd7 zero-extends the lw of RISC-V too. */
  private boolean loadedAsWord(Place place) {
    if ("RISCV".equals(program.architecture()) && place instanceof Place.Register register) {
      for (Instruction instruction : program.threads().get(register.thread()).body()) {
        if (instruction instanceof Instruction.Load load
            && register.register().equals(load.register())) {
          return load.width().bytes() == Integer.BYTES;
        }
      }
    }
    return false;
  }

  private Value held(Place place, Value shown) {
    if (place.width().bytes() != Integer.BYTES
        || !(shown instanceof Value.Int number)
        || (int) number.value() >= 0) {
      return shown;
    }
    Value signed = new Value.Int(Width.S32.apply(number.value()));
    Value first =
        place instanceof Place.Register register
            ? program.threads().get(register.thread()).registers().get(register.register())
            : program.memory().get(place.name());
    boolean untouched = first != null && first.compareTo(signed) == 0;
    return (zeroExtends || loadedAsWord(place)) && !untouched
        ? new Value.Int(Width.U32.apply(number.value()))
        : signed;
  }
}
