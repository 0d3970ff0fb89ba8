package stoat.rewrite;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.program.Instruction;
import stoat.program.Limits;
import stoat.program.Origin;
import stoat.program.Origin.CallSite;
import stoat.program.Registers;
import stoat.program.written.Formula;

/** Collects the instructions of one thread, block by block, and knows which call they belong to. */
final class Emitter {
  private final Allowance allowance;
  private final String thread;
  private final boolean replicated;
  private final Deque<List<Instruction>> open = new ArrayDeque<>();
  private final Map<String, Integer> callNames = new HashMap<>();
  private @Nullable CallSite call;
  private int depth;
  private int names;

  Emitter(Allowance allowance, String thread, boolean replicated) {
    this.allowance = allowance;
    this.thread = thread;
    this.replicated = replicated;
    open.push(new ArrayList<>());
  }

  void add(Instruction instruction) {
    addAll(instruction.origin(), 1, List.of(instruction));
  }

  /** {@code uncounted} of these, with those inside them, have not been added before. */
  void addAll(Origin origin, int uncounted, List<Instruction> instructions) {
    allowance.instructions(origin, uncounted);
    open.element().addAll(instructions);
  }

  /** Starts a block, which takes what is added until {@link #close}. */
  void open(Origin origin) {
    descend(origin, 1);
    openFlat();
  }

  List<Instruction> close() {
    depth--;
    return closeFlat();
  }

  /** Starts a block inside an expression, whose depth has a limit of its own. */
  void openFlat() {
    open.push(new ArrayList<>());
  }

  List<Instruction> closeFlat() {
    return List.copyOf(open.pop());
  }

  /** Counts levels of nesting, which a negative number gives back. */
  void descend(Origin origin, int levels) {
    depth += levels;
    if (depth > Limits.NESTING) {
      throw allowance.past(origin, Limits.NESTING, "levels of nesting");
    }
  }

  /** Counts an operand or operator that keeps {@code characters} of text. */
  void spend(Origin origin, int characters) {
    allowance.terms(origin, 1 + characters / 16);
  }

  /** The origin of code that is expanded here, with a label that no other expansion has. */
  Origin here(Origin written) {
    String label = written.label();
    if (call == null && (label == null || !replicated)) {
      return written;
    }
    if (label != null) {
      label = thread + "." + (call == null ? "" : call.name() + ".") + label;
      spend(written, label.length());
    }
    return new Origin(written.position(), label, written.text(), call);
  }

  /** Until {@link #leave}, the code belongs to this call. A label names it. */
  void enter(Formula.Call written, @Nullable String label) {
    Position position = written.origin().position();
    String name = label != null ? label : written.name() + "@" + position.line();
    spend(here(written.origin()), name.length());
    int earlier = callNames.getOrDefault(name, 0);
    callNames.put(name, earlier + 1);
    call =
        new CallSite(
            earlier == 0 ? name : name + "#" + (earlier + 1), written.name(), position, call);
  }

  void leave() {
    call = call == null ? null : call.caller();
  }

  /** Keeps the names clear of those in code that another emitter has made. */
  void skipNames() {
    names += 100 * Limits.TERMS;
  }

  /** A name, or the ending of one, that is new and that no program can write. */
  String fresh() {
    return Registers.hidden(++names);
  }

  InputException error(Origin origin, String problem) {
    return allowance.error(origin, problem);
  }
}
