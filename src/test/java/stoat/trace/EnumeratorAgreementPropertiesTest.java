package stoat.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import stoat.base.Kind;
import stoat.engine.Enumerator;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.program.Condition;
import stoat.reference.Sample;
import stoat.reference.Seeded;
import stoat.table.Table;
import stoat.table.Tables;

/** As a trace, an execution that the enumerator finds is allowed, and a violation is forbidden. */
@AddLifecycleHook(Seeded.class)
class EnumeratorAgreementPropertiesTest {
  /** A dependency passes through an Op here, which these tables treat as a direct one. */
  private static final List<String> WITH_DEPENDENCIES = List.of("weak", "rmo", "wmo", "pso");

  private static final int MOST_VIOLATIONS = 60;

  @Property(tries = 500, shrinking = ShrinkingMode.OFF)
  void underAnyTable(@ForAll Random random) {
    agree(program(random, false), RandomTraces.table(random));
  }

  @Property(tries = 150, shrinking = ShrinkingMode.OFF)
  void withTimesForDependencies(@ForAll Random random) {
    agree(program(random, true), Tables.named(WITH_DEPENDENCIES.get(random.nextInt(4))));
  }

  private static void agree(Sample sample, Table table) {
    Enumerator enumerator = new Enumerator(sample.program(), table, Options.DEFAULT);
    List<Execution> allowed = new ArrayList<>();
    List<Execution> violations = new ArrayList<>();
    enumerator.run(allowed::add);
    enumerator.violations(
        Condition.always(), found -> violations.add(found) && violations.size() < MOST_VIOLATIONS);
    assertThat(allowed).isNotEmpty();
    for (List<Execution> executions : List.of(allowed, violations)) {
      for (Execution execution : executions) {
        // A store-conditional that fails leaves an Op, which a table may order and no trace has.
        if (execution.nodes().stream()
            .anyMatch(node -> node.kind() == Kind.OP && node.text().contains("conditional"))) {
          continue;
        }
        String trace = trace(execution);
        assertThat(Traces.isAllowed(trace, table))
            .as(() -> trace + sample + RandomTraces.describe(table))
            .isEqualTo(executions == allowed);
      }
    }
  }

  /** With dependencies, an access uses all the Loads before its thread's latest pause. */
  private static Sample program(Random random, boolean dependencies) {
    StringBuilder text =
        new StringBuilder(random.nextInt(3) == 0 ? "init x0 = 0\nlocations x0\n" : "");
    int threads = 2 + random.nextInt(2);
    int serial = 0;
    for (int thread = 0; thread < threads; thread++) {
      text.append("thread T").append(thread).append(" {\n");
      String loaded = "";
      String used = "";
      int pauses = 0;
      int closesAt = -1;
      int steps = 2 + random.nextInt(5 - threads);
      for (int step = 0; step < steps; step++) {
        if (closesAt < 0 && random.nextInt(6) == 0) {
          text.append("atomic {\n");
          closesAt = Math.min(steps - 1, step + random.nextInt(3));
        }
        if (dependencies && random.nextBoolean()) {
          used = loaded;
          pauses++;
        }
        String label = "N" + ++serial + "_" + pauses + ": ";
        String place = "x" + random.nextInt(2);
        String address = used.isEmpty() ? place : "[&" + place + " + (0" + used + ")]";
        int roll = random.nextInt(10);
        boolean tagged = random.nextInt(4) == 0;
        if (roll == 0) {
          text.append(label + "fence" + (tagged ? ".pr.sw" : "") + "\n");
        } else if (roll < 5) {
          text.append(
              label
                  + "q"
                  + serial
                  + " = load.returns"
                  + (tagged ? ".acquire " : " ")
                  + address
                  + "\n");
          loaded += " & q" + serial;
        } else if (roll == 5 && closesAt < 0 && !dependencies) {
          text.append(label + "q0 = load.returns.reserves " + place + "\n");
          text.append(random.nextBoolean() ? "" : "store x0, " + ++serial + "\n");
          text.append("store.conditional.atomic " + place + ", " + ++serial + "\n");
        } else {
          text.append(
              label + "store" + (tagged ? ".release " : " ") + address + ", " + serial + "\n");
        }
        if (step == closesAt) {
          text.append(random.nextInt(3) == 0 ? "abort\n}\n" : "}\n");
          closesAt = -1;
        }
      }
      text.append("}\n");
    }
    return new Sample(text.toString());
  }

  private static String trace(Execution execution) {
    StringJoiner lines = new StringJoiner("\n");
    for (Node node : execution.nodes()) {
      String place = "M[" + String.valueOf(node.location()).substring(1) + "]";
      String operation =
          switch (node.kind()) {
            case LOAD -> place + " == " + node.value();
            case STORE -> place + " := " + node.value();
            case FENCE -> "sync";
            case TRANS -> "begin";
            case COMMIT -> node.aborted() ? "abort" : "commit";
            case OP, BRANCH -> "";
          };
      if (node.thread() == Node.FINAL) {
        lines.add("final " + operation);
      } else if (node.thread() >= 0 && !operation.isEmpty()) {
        String tags = node.tags().isEmpty() ? "" : "." + String.join(".", node.tags());
        String pauses = node.name().replaceFirst("^N\\d+_|.*", "");
        boolean timed = node.kind() != Kind.FENCE && !pauses.isEmpty();
        lines.add(
            node.thread() + ": " + operation + tags + (timed ? " @ " + pauses + ":" + pauses : ""));
      }
    }
    return lines.toString();
  }
}
