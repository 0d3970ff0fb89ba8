package stoat.rewrite;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.program.Instruction;
import stoat.program.Origin;

/** The way out of a block, for {@code break}, {@code continue} or {@code return}. */
final class Way {
  private final Emitter out;

  /** Null until some statement takes this way. */
  private @Nullable String name;

  Way(Emitter out) {
    this.out = out;
  }

  void take(Origin origin) {
    name = name == null ? out.fresh() : name;
    out.add(new Instruction.Exit(origin.unlabelled(), name));
  }

  boolean isTaken() {
    return name != null;
  }

  /** Closes the emitter's open block, and adds it to the one around it. */
  void close(Origin origin) {
    add(origin, out.close());
  }

  /** Adds the code that this way leads out of. It needs a block only if the way was taken. */
  void add(Origin origin, List<Instruction> code) {
    if (name == null) {
      out.addAll(origin, 0, code);
    } else {
      out.add(new Instruction.Block(origin.unlabelled(), name, code));
    }
  }
}
