package stoat.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.execution.Execution;
import stoat.execution.Explanation;
import stoat.execution.Node;
import stoat.execution.Witness;
import stoat.report.output.Json;
import stoat.report.output.Lanes;
import stoat.report.output.Output;
import stoat.report.output.Style;

/**
 * The accesses of an execution in the order in which they took effect, an instruction a row.
 *
 * @param threads the names of all threads, by index
 */
public record Timeline(List<String> threads, List<Turn> turns) {
  /**
   * One row.
   *
   * @param name its node's; for a {@code cas} and the like, its transaction's
   * @param nodes one access, or the Load and the Store of one instruction
   * @param effect such as {@code reads x = 0, writes 1}
   * @param overtakes the earlier accesses of its thread that it runs before
   */
  public record Turn(
      int thread,
      String name,
      int line,
      String text,
      List<Node> nodes,
      String effect,
      List<Witness.Reordering> overtakes) {}

  /** Where the witness has no serialization of its accesses, they are thread by thread. */
  public static Timeline of(Witness witness) {
    Execution execution = witness.execution();
    return of(
        execution,
        isSerial(witness) ? witness.serialization() : execution.nodes(),
        witness.reordered());
  }

  public static Timeline of(Explanation.Mishap mishap) {
    return of(mishap.execution(), mishap.steps(), mishap.reordered());
  }

  /** Whether {@link #of(Witness)} is in the order of a serialization. */
  public static boolean isSerial(Witness witness) {
    return witness.serialization().stream().anyMatch(node -> node.kind().isAccess());
  }

  private static Timeline of(
      Execution execution, List<Node> order, List<Witness.Reordering> reordered) {
    List<List<Node>> rows = new ArrayList<>();
    for (Node node : order) {
      if (node.thread() >= 0 && node.kind().isAccess()) {
        int opened = opening(rows, node);
        rows.add(opened < 0 ? List.of(node) : List.of(rows.remove(opened).get(0), node));
      }
    }
    Map<Node, Node> sources = execution.sources();
    List<Turn> turns = new ArrayList<>();
    for (List<Node> row : rows) {
      Node first = row.get(0);
      Node source = sources.get(first);
      boolean buffered =
          reordered.stream().anyMatch(it -> it.second().equals(first) && it.first().equals(source));
      String effect =
          effect(first)
              + (buffered ? " from its buffer" : "")
              + (row.size() > 1 ? ", writes " + row.get(1).value() : "")
              + (first.aborted() ? " (aborted)" : "");
      turns.add(
          new Turn(
              first.thread(),
              name(execution, first),
              Objects.requireNonNull(first.position()).line(),
              first.text(),
              row,
              effect,
              reordered.stream().filter(pair -> row.contains(pair.second())).toList()));
    }
    return new Timeline(execution.threads(), List.copyOf(turns));
  }

  /** The row of the Load that a Store completes, if nothing since keeps the two apart; else -1. */
  private static int opening(List<List<Node>> rows, Node store) {
    for (int i = rows.size() - 1; i >= 0 && store.kind() == Kind.STORE; i--) {
      Node last = rows.get(i).get(rows.get(i).size() - 1);
      boolean aliases = Objects.equals(last.location(), store.location());
      if (last.thread() == store.thread()) {
        boolean opens = last.kind() == Kind.LOAD && last.id() < store.id();
        return opens && aliases && Objects.equals(last.position(), store.position()) ? i : -1;
      } else if (aliases && last.kind() == Kind.STORE) {
        break;
      }
    }
    return -1;
  }

  /** The label of a {@code cas} is on its Trans. */
  private static String name(Execution execution, Node access) {
    Node trans = access.transaction() < 0 ? access : execution.nodes().get(access.transaction());
    return Objects.equals(trans.position(), access.position()) ? trans.name() : access.name();
  }

  /** {@code reads x = 0}; empty for a node that is no access. */
  static String effect(Node node) {
    if (!node.kind().isAccess()) {
      return "";
    }
    return (node.kind() == Kind.LOAD ? "reads " : "writes ")
        + node.location()
        + " = "
        + node.value();
  }

  /** The row that holds an access, if there is one. */
  public @Nullable Turn turn(Node access) {
    return turns.stream().filter(turn -> turn.nodes().contains(access)).findFirst().orElse(null);
  }

  /** A sentence for each row that runs early, and for each reason why it may. */
  public List<String> reorderings() {
    List<String> sentences = new ArrayList<>();
    for (Turn turn : turns) {
      Map<String, List<String>> byReason = new LinkedHashMap<>();
      Set<String> told = new HashSet<>();
      for (Witness.Reordering pair : turn.overtakes()) {
        Turn passed = turn(pair.first());
        String name = passed == null ? pair.first().name() : passed.name();
        if (told.add(name)) {
          byReason.computeIfAbsent(pair.reason(), none -> new ArrayList<>()).add(name);
        }
      }
      byReason.forEach(
          (reason, passed) ->
              sentences.add(
                  turn.name()
                      + " runs before "
                      + String.join(" and ", passed)
                      + ": "
                      + reason
                      + "."));
    }
    return sentences;
  }

  /** Prints a column for each thread that has a row, and then the reorderings. */
  public void print(Output out) {
    List<Integer> busy = turns.stream().map(Turn::thread).distinct().sorted().toList();
    Lanes lanes = new Lanes(busy.stream().map(threads::get).toList());
    int width = turns.stream().mapToInt(turn -> out.width(turn.name())).max().orElse(0);
    for (Turn turn : turns) {
      boolean early = !turn.overtakes().isEmpty();
      String gap = " ".repeat(width + 2 - out.width(turn.name()));
      lanes.add(
          early ? "*" : "",
          busy.indexOf(turn.thread()),
          turn.effect(),
          early ? Style.YELLOW : null,
          turn.name() + gap + "line " + turn.line() + ": " + turn.text());
    }
    lanes.print(out);
    for (String sentence : reorderings()) {
      out.print("  ").print(Style.YELLOW, "*").line(" " + sentence);
    }
  }

  /** Adds the field {@code interleaving}. */
  public Json write(Json json) {
    json.array("interleaving");
    for (Turn turn : turns) {
      json.object()
          .field("thread", threads.get(turn.thread()))
          .field("nodes", turn.nodes())
          .field("line", turn.line())
          .field("text", turn.text())
          .field("location", turn.nodes().get(0).location());
      for (Node node : turn.nodes()) {
        json.field(node.kind() == Kind.LOAD ? "reads" : "writes", node.value());
      }
      json.field(
              "overtakes",
              turn.overtakes().stream().map(Witness.Reordering::first).distinct().toList())
          .end();
    }
    return json.end();
  }
}
