package stoat.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoat.base.Kind;
import stoat.execution.Node;

/** Rearranges a serialization so that it changes thread seldom, which makes it easier to follow. */
final class Interleaving {
  private Interleaving() {}

  /** The threads' accesses in steps of the hardware. Each Load still has the same source. */
  static List<List<Node>> steps(List<Node> serialization) {
    List<List<Node>> waiting = new ArrayList<>();
    Node last = null;
    for (Node node : serialization) {
      if (node.thread() >= 0 && node.kind().isAccess()) {
        if (last == null || node.transaction() < 0 || node.transaction() != last.transaction()) {
          waiting.add(new ArrayList<>());
        }
        waiting.get(waiting.size() - 1).add(node);
        last = node;
      }
    }
    List<List<Node>> best = waiting;
    for (int thread :
        waiting.stream().map(Interleaving::thread).collect(Collectors.toCollection(TreeSet::new))) {
      List<List<Node>> order = greedy(new ArrayList<>(waiting), thread);
      best = changes(order) < changes(best) ? order : best;
    }
    return best;
  }

  /** Stays with a thread for as long as its next step need not wait for another's. */
  private static List<List<Node>> greedy(List<List<Node>> waiting, int first) {
    List<List<Node>> order = new ArrayList<>();
    int thread = first;
    while (!waiting.isEmpty()) {
      int next = 0;
      while (next < waiting.size() && thread(waiting.get(next)) != thread) {
        next++;
      }
      List<Node> step = waiting.remove(next < waiting.size() && isFree(waiting, next) ? next : 0);
      order.add(step);
      thread = thread(step);
    }
    return order;
  }

  private static boolean isFree(List<List<Node>> steps, int index) {
    for (List<Node> earlier : steps.subList(0, index)) {
      for (Node a : earlier) {
        for (Node b : steps.get(index)) {
          if (Objects.equals(a.location(), b.location())
              && (a.kind() == Kind.STORE || b.kind() == Kind.STORE)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static long changes(List<List<Node>> order) {
    return IntStream.range(1, order.size())
        .filter(i -> thread(order.get(i)) != thread(order.get(i - 1)))
        .count();
  }

  private static int thread(List<Node> step) {
    return step.get(0).thread();
  }
}
