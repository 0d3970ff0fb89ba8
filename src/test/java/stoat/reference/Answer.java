package stoat.reference;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import stoat.base.Value;
import stoat.execution.Observation;

/**
 * What a reference enumerator found.
 *
 * @param graphs the allowed executions that pass the filter
 * @param filtered how many allowed executions the filter removed
 * @param bounded whether an allowed execution ran into the loop bound
 * @param faults whether an allowed execution stopped at a fault, which makes the test an error
 */
public record Answer(List<Behaviour> graphs, long filtered, boolean bounded, boolean faults) {
  public long positive() {
    return graphs.stream().filter(Behaviour::satisfies).count();
  }

  public long unserializable() {
    return graphs.stream().filter(graph -> !graph.serializable()).count();
  }

  public Observation observation() {
    if (positive() == 0) {
      return Observation.NEVER;
    }
    return positive() == graphs.size() ? Observation.ALWAYS : Observation.SOMETIMES;
  }

  public Set<Map<String, Value>> states() {
    return graphs.stream().map(Behaviour::state).collect(Collectors.toSet());
  }

  public Set<String> identities() {
    return graphs.stream().map(Behaviour::identity).collect(Collectors.toSet());
  }
}
