package stoat.report;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.execution.FinalState;
import stoat.execution.Status;
import stoat.program.Program;
import stoat.report.output.Json;

/**
 * One test under several models: a row of {@code stoat compare}.
 *
 * @param answers in the order of the columns
 */
public record Comparison(Program program, List<Answer> answers) {
  /**
   * A final state that some models have and others lack.
   *
   * @param graphs for each model, the graphs that end in it; null where a search that left
   *     executions unexplored did not find it
   */
  public record Difference(FinalState state, List<@Nullable Long> graphs) {}

  /** Whether the user has asked to stop, and will not wait for states to be compared. */
  boolean interrupted() {
    return answers.stream().anyMatch(answer -> answer.interrupted());
  }

  /** Whether every search ended, with the same verdict and the same number of graphs. */
  public boolean agrees() {
    Answer first = answers.get(0);
    return answers.stream()
        .allMatch(
            answer ->
                !answer.cutShort()
                    && answer.verdictWithMishaps().equals(first.verdictWithMishaps())
                    && answer.result().graphs() == first.result().graphs());
  }

  /** In the order of their values. */
  public List<Difference> differences() {
    Map<FinalState, long[]> counts = new TreeMap<>(Comparison::compare);
    for (int model = 0; model < answers.size(); model++) {
      for (FinalState state : answers.get(model).result().states()) {
        counts.computeIfAbsent(state, key -> new long[answers.size()])[model] = state.graphs();
      }
    }
    List<Difference> differences = new ArrayList<>();
    for (Map.Entry<FinalState, long[]> entry : counts.entrySet()) {
      List<@Nullable Long> graphs = new ArrayList<>();
      boolean lacking = false;
      for (long count : entry.getValue()) {
        lacking |= count == 0;
        graphs.add(count == 0 && answers.get(graphs.size()).partial() ? null : count);
      }
      if (lacking) {
        differences.add(new Difference(entry.getKey(), graphs));
      }
    }
    return differences;
  }

  /** Adds the comparison to the test's record. */
  public void json(Json json, boolean withStates) {
    Status status = Status.COMPLETE;
    json.array("models");
    for (Answer answer : answers) {
      RunJson.verdict(
          answer.model().describe(json.object().field("model", answer.model())), answer);
      json.end();
      status = RunJson.lesser(status, answer);
    }
    json.end().field("status", status);
    if (withStates && !interrupted()) {
      json.array("differences");
      for (Difference difference : differences()) {
        json.object()
            .field("state", difference.state().values())
            .field("satisfies", difference.state().satisfies())
            .field("graphs", difference.graphs())
            .end();
      }
      json.end();
    }
  }

  private static int compare(FinalState one, FinalState other) {
    Iterator<Value> others = other.values().values().iterator();
    for (Value value : one.values().values()) {
      int order = value.compareTo(others.next());
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
