package stoat.engine.search;

import stoat.engine.choice.Candidates;
import stoat.engine.choice.LastTransactions;
import stoat.engine.dataflow.Dataflow;
import stoat.engine.graph.Graph;
import stoat.engine.semantics.Checker;

/** The last choices of an execution, where those need no edges. This only saves time. */
final class Shortcuts {
  private final Checker checker;
  private final Graph graph;
  private final Dataflow dataflow;
  private final Candidates candidates;
  private final LastTransactions last;
  private final Endings endings;
  private final Share share;
  private final boolean enabled;

  Shortcuts(
      Checker checker,
      Dataflow dataflow,
      Candidates candidates,
      Endings endings,
      Share share,
      boolean enabled) {
    this.checker = checker;
    this.dataflow = dataflow;
    this.candidates = candidates;
    this.endings = endings;
    this.share = share;
    this.enabled = enabled;
    graph = checker.graph;
    last = new LastTransactions(checker, dataflow, candidates);
  }

  /** If one Load is left and can do without edges, visits each leaf and returns true. */
  boolean finishLoad(int weight) {
    if (!enabled || !dataflow.isAtLastLoad() || !checker.judgesLast(dataflow.ready.first())) {
      return false;
    }
    resolve(dataflow.ready.first(), weight);
    return true;
  }

  /** The same if all that is left is the order of some transactions. */
  boolean finishTransactions(int weight) {
    long transactions = enabled ? last.find() : 0;
    if (transactions != 0) {
      order(transactions, weight);
    }
    return transactions != 0;
  }

  /** Each candidate gives a leaf, and nothing below it lists other candidates. */
  private void resolve(int load, int weight) {
    int count = candidates.list(load);
    int each = endings.split(weight, count);
    int mark = graph.mark();
    for (int i = 0; i < count && !share.isHalted(); i++) {
      share.step();
      int store = candidates.store(i);
      graph.setSource(load, store);
      if (!checker.allowsLast(load, store) || !dataflow.advance() || endings.missesGoal()) {
        share.deadEnd(each);
      } else if (share.isMine(each)) {
        endings.conclude(true);
      }
      graph.trail.undo(mark);
    }
  }

  /** Each of the last transactions that can come next does so in turn. */
  private void order(long left, int weight) {
    long next = last.next(left);
    int each = endings.split(weight, Long.bitCount(next));
    int mark = graph.mark();
    for (; next != 0 && !share.isHalted(); next &= next - 1) {
      int own = share.enter(each);
      if (own != Share.FOREIGN) {
        follow(Long.numberOfTrailingZeros(next), left & ~Long.lowestOneBit(next), own);
        graph.trail.undo(mark);
      }
    }
  }

  private void follow(int transaction, long left, int weight) {
    share.step();
    last.run(transaction, Long.bitCount(left) > 1);
    if (left == 0) {
      last.runFinals();
    }
    if (!dataflow.advance() || endings.missesGoal()) {
      share.deadEnd(weight);
    } else if (left != 0) {
      order(left, weight);
    } else if (share.isMine(weight)) {
      endings.conclude(true);
    }
  }
}
