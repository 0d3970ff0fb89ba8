package stoat.analysis.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import stoat.analysis.search.LocationNames;
import stoat.base.Kind;

/** Writes a cycle as a {@code .stoat} file, with exactly one node for each step. */
final class ProgramWriter {
  private final CycleValues flow;
  private final List<StretchStep> steps;
  private final int tested;
  private final StringBuilder text = new StringBuilder();
  private final List<String> outcome = new ArrayList<>();
  private int registers;

  ProgramWriter(Cycle cycle) {
    flow = new CycleValues(cycle);
    steps = flow.steps();
    tested = cycle.tested().steps().size();
  }

  String write(String name, String description) {
    text.append("test ").append(name).append('\n');
    text.append('"').append(description.replaceAll("[\"\\p{Cntrl}]", "'")).append("\"\n");
    StringJoiner initial = new StringJoiner(", ", "init ", "\n").setEmptyValue("");
    for (int location = 0; location < flow.locations(); location++) {
      if (!flow.initial(location).equals("0")) {
        initial.add(LocationNames.of(location) + " = " + flow.initial(location));
      }
    }
    text.append(initial);
    thread("A", 0, tested);
    if (tested < steps.size()) {
      thread("B", tested, steps.size());
    }
    for (int location = 0; location < flow.locations(); location++) {
      List<Integer> stores = flow.stores(location);
      if (stores.size() > 1) {
        outcome.add(
            LocationNames.of(location) + " = " + flow.written(stores.get(stores.size() - 1)));
      }
    }
    return text + "\nexists " + String.join(" /\\ ", outcome) + "\n";
  }

  private void thread(String name, int from, int to) {
    text.append("\nthread ").append(name).append(" {\n");
    for (int i = from; i < to; i++) {
      StretchStep step = steps.get(i);
      StretchStep.Transaction transaction = step.transaction();
      if (transaction == null) {
        text.append("  ").append(statement(i));
      } else {
        boolean opens = i == from || !step.joins(steps.get(i - 1));
        boolean closes = i == to - 1 || !step.joins(steps.get(i + 1));
        text.append(opens ? "  atomic" + transaction.trans.suffix() + " {" : ";");
        text.append(step.kind() == Kind.TRANS ? "" : " " + statement(i));
        text.append(closes ? " }" : "");
      }
      if (transaction == null || i == to - 1 || !step.joins(steps.get(i + 1))) {
        text.append('\n');
      }
      if (step.kind() == Kind.LOAD && !flow.stores(step.location()).isEmpty()) {
        outcome.add(name + ":r" + registers + " = " + flow.loaded(i));
      }
    }
    text.append("}\n");
  }

  private String statement(int index) {
    StretchStep step = steps.get(index);
    String tags = step.opcode().suffix();
    String used = "r" + registers;
    boolean value = step.use() == StretchStep.Use.VALUE;
    return switch (step.kind()) {
      case LOAD -> nextRegister() + " = load" + tags + " " + address(step, used);
      case STORE ->
          "store" + tags + " " + address(step, used) + ", " + (value ? used : flow.written(index));
      case OP -> nextRegister() + " = " + computed(index, used);
      case BRANCH -> "if (" + (value ? used : "1") + ") { }";
      default -> "fence" + tags;
    };
  }

  private String nextRegister() {
    registers++;
    return "r" + registers;
  }

  private static String address(StretchStep step, String used) {
    return step.use() == StretchStep.Use.ADDRESS
        ? "[" + used + "]"
        : LocationNames.of(step.location());
  }

  /** What the next step needs from an Op, plus a zero that carries the Op's own dependency. */
  private String computed(int op, String used) {
    StretchStep next = steps.get(op + 1);
    String needed = "0";
    if (next.use() == StretchStep.Use.ADDRESS) {
      needed = "&" + LocationNames.of(next.location());
    } else if (next.use() == StretchStep.Use.VALUE && next.kind() == Kind.STORE) {
      needed = flow.written(op + 1);
    }
    if (steps.get(op).use() == StretchStep.Use.NONE) {
      return needed;
    }
    String zero = used + " ^ " + used;
    return needed.equals("0") ? zero : needed + " + (" + zero + ")";
  }
}
