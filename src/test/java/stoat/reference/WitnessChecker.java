package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import stoat.base.Kind;
import stoat.execution.Edge;
import stoat.execution.Node;
import stoat.execution.Witness;

/** Runs a witness's serialization on a plain memory, to see that it is one. */
final class WitnessChecker {
  private WitnessChecker() {}

  static void check(Witness witness) {
    List<Node> order = witness.serialization();
    for (Edge edge : witness.execution().edges()) {
      assertThat(order).containsSubsequence(edge.from(), edge.to());
    }
    witness
        .execution()
        .sources()
        .forEach(
            (load, source) ->
                assertThat(visibleTo(load, order)).as("what %s reads", load).isEqualTo(source));
    int open = -1;
    for (Node node : order) {
      open = node.kind() == Kind.TRANS && open < 0 ? node.id() : open;
      assertThat(node.transaction()).as("the transaction around %s", node).isEqualTo(open);
      open = node.kind() == Kind.COMMIT ? -1 : open;
    }
  }

  /** The last Store that has run, or that still waits in the buffer of the Load's thread. */
  private static Node visibleTo(Node load, List<Node> order) {
    int now = order.indexOf(load);
    return order.stream()
        .filter(store -> store.kind() == Kind.STORE && store.location().equals(load.location()))
        .filter(store -> !store.aborted() || store.transaction() == load.transaction())
        .filter(
            store ->
                order.indexOf(store) < now
                    || (store.thread() == load.thread() && store.id() < load.id()))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }
}
