package stoat.engine.semantics;

import org.jspecify.annotations.Nullable;
import stoat.engine.graph.Graph;
import stoat.engine.graph.Journal;
import stoat.engine.path.Plan;

/** Rules a to e close without a cycle, whether or not there is a serialization. */
final class RulesOnly extends StoreAtomicity {
  RulesOnly(Plan plan, @Nullable Journal journal) {
    super(new Graph(plan, true, journal));
  }

  @Override
  Verdict judgeUnserializable() {
    return close() ? Verdict.UNSERIALIZABLE : Verdict.REJECTED;
  }
}
