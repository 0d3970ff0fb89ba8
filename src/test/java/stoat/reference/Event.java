package stoat.reference;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.program.Origin;
import stoat.program.Width;

/** A node of one path. What depends on the sources, such as its value, is in {@link Graph}. */
final class Event {
  static final int INIT = -1;
  static final int FINAL = -2;

  final int id;
  final int thread;
  final Kind kind;
  final Set<String> tags;

  /** A name that says where the node is on its path; null outside the Load-Store graph. */
  @Nullable String key;

  @Nullable Origin origin;
  @Nullable Operand address;
  @Nullable Operand value;
  Width width = Width.FULL;

  /** The Trans of the transaction that this node is a member of. */
  @Nullable Event trans;

  /** For a Trans: its Commit, and whether it aborted. */
  @Nullable Event commit;

  boolean aborted;

  /** For a Trans: whether it starts an attempt. One that is aborted was cancelled. */
  boolean attempt;

  /** For a Trans: whether its thread stopped before the Commit. */
  boolean unfinished;

  /** For the Store of a pair: its Load. */
  @Nullable Event pair;

  Event(int id, int thread, Kind kind, Set<String> tags) {
    this.id = id;
    this.thread = thread;
    this.kind = kind;
    this.tags = tags;
  }

  /** The nodes whose registers this one uses. */
  List<Event> producers() {
    List<Event> producers = new ArrayList<>(addressProducers());
    if (value != null) {
      producers.addAll(value.producers().values());
    }
    return producers;
  }

  Collection<Event> addressProducers() {
    return address == null ? List.of() : address.producers().values();
  }

  /** Program order. */
  boolean isEarlierThan(Event other) {
    return thread >= 0 && thread == other.thread && id < other.id;
  }

  /** Whether it is the Trans or the Commit of an attempt. */
  boolean boundsAnAttempt() {
    return trans != null && trans.attempt && (kind == Kind.TRANS || kind == Kind.COMMIT);
  }

  boolean isAborted() {
    return trans != null && trans.aborted;
  }

  /** The label, or else the key. */
  String name() {
    if (origin == null || origin.label() == null) {
      return String.valueOf(key);
    }
    return origin.label() + (kind == Kind.COMMIT ? ".commit" : "");
  }
}
