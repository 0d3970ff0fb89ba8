package stoat.engine.graph;

/** The ways in which an execution can be wrong without a cycle. Each names two nodes. */
public enum Defect {
  /** A Load, and the Store of an aborted transaction that it reads from outside. */
  READS_ABORTED,
  /** A Load in an aborted transaction, and that transaction's Store, which it fails to read. */
  MISSES_OWN_STORE,
  /** A node, and the Trans of the transaction that it falls into (rule d′). */
  INTERLEAVES,
  /** A Load, and its source, which is ordered after it. */
  READS_LATER,
  /** A Load, and a Store that intervenes between it and its source. */
  INTERVENES,
  /** Two accesses that were required to be unordered. */
  ORDERED
}
