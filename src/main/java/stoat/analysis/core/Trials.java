package stoat.analysis.core;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stoat.audit.TestCount;
import stoat.base.Value;
import stoat.engine.Enumerator;
import stoat.execution.FinalState;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.program.Program;
import stoat.table.Table;
import stoat.work.Deadline;
import stoat.work.Progress;

/** The runs of one test under several tables. They share the test's time. */
final class Trials {
  private final Program program;
  private final Options options;
  private final Deadline deadline;
  private boolean bounded;
  private boolean cutShort;

  Trials(Program program, Options options, Progress progress) {
    this.program = program;
    this.options = options.withSummary(false).withFirst(false);
    deadline = new Deadline(options.timeout(), progress);
  }

  /** The final states, each in the order that the test shows its places. */
  Set<List<Value>> states(Table table) {
    Set<List<Value>> states = new HashSet<>();
    if (!cutShort) {
      Result result = new Enumerator(program, table, options, deadline).run();
      bounded |= result.status() == Status.BOUNDED;
      cutShort = result.status() == Status.TIMEOUT || result.status() == Status.LIMIT;
      for (FinalState state : result.states()) {
        states.add(List.copyOf(state.values().values()));
      }
    }
    return states;
  }

  boolean bounded() {
    return bounded;
  }

  /** Whether a run did not end, so that no set of states from here means anything. */
  boolean cutShort() {
    return cutShort;
  }

  TestCount count() {
    return cutShort ? new TestCount(0, 0, 1) : new TestCount(1, bounded ? 1 : 0, 0);
  }

  static TestCount sum(TestCount one, TestCount other) {
    return new TestCount(
        one.tests() + other.tests(),
        one.bounded() + other.bounded(),
        one.cutShort() + other.cutShort());
  }
}
