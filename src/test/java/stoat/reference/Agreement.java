package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import stoat.base.InputException;
import stoat.engine.Enumerator;
import stoat.execution.Execution;
import stoat.execution.ExplainOptions;
import stoat.execution.Explanation;
import stoat.execution.FinalState;
import stoat.execution.Options;
import stoat.execution.Races;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.execution.Status;
import stoat.explain.Explainer;
import stoat.explain.RaceFinder;
import stoat.program.Program;
import stoat.table.Table;
import stoat.work.Progress;

/** Runs the engine and holds what it finds against the reference. */
public final class Agreement {
  private Agreement() {}

  /** The executions that the engine lists, in its order. */
  public static List<Execution> executions(Program program, Table table, Options options) {
    List<Execution> found = new ArrayList<>();
    new Enumerator(program, table, options).run(found::add);
    return found;
  }

  public static Explanation explain(
      Program program, Table table, Semantics semantics, ExplainOptions what) {
    return new Explainer(program, table, Options.DEFAULT.withSemantics(semantics), new Progress())
        .explain(what);
  }

  static List<Races.Race> races(Sample sample, Semantics semantics) {
    Options options = Options.DEFAULT.withSemantics(semantics);
    return new RaceFinder(sample.program(), options, new Progress()).find().races();
  }

  /** The same graphs, none twice, with the same states, counts and status. */
  public static void check(Program program, Reference reference, Table table, Semantics semantics) {
    Answer expected = reference.run(table, semantics);
    Options options = Options.DEFAULT.withSemantics(semantics).withUnroll(reference.unroll());
    if (expected.faults()) {
      assertThatThrownBy(
              () -> new Enumerator(program, table, options).run(), "a fault under %s", semantics)
          .isInstanceOfSatisfying(
              InputException.class, fault -> assertThat(fault.position()).isPresent());
      return;
    }
    List<Behaviour> found = new ArrayList<>();
    Result result =
        new Enumerator(program, table, options)
            .run(execution -> found.add(Behaviour.of(execution)));

    Set<Behaviour> distinct = new HashSet<>(found);
    assertThat(expected.graphs().stream().filter(graph -> !distinct.contains(graph)))
        .as("graphs that the engine lacks under %s", semantics)
        .isEmpty();
    expected.graphs().forEach(distinct::remove);
    assertThat(distinct).as("graphs that only the engine has under %s", semantics).isEmpty();
    assertThat(found.size())
        .as("graphs under %s, some twice", semantics)
        .isEqualTo(expected.graphs().size());
    assertThat(result)
        .as("under %s", semantics)
        .satisfies(counted -> checkCounts(counted, expected));
    // Without a visitor the engine may count by a shorter way.
    assertThat(new Enumerator(program, table, options).run())
        .as("counting under %s", semantics)
        .isEqualTo(result);
  }

  private static void checkCounts(Result result, Answer expected) {
    assertThat(result.status()).isEqualTo(expected.bounded() ? Status.BOUNDED : Status.COMPLETE);
    assertThat(result.graphs()).isEqualTo(expected.graphs().size());
    assertThat(result.positive()).isEqualTo(expected.positive());
    assertThat(result.unserializable()).isEqualTo(expected.unserializable());
    assertThat(result.filtered()).isEqualTo(expected.filtered());
    assertThat(
            result.states().stream()
                .collect(Collectors.toMap(FinalState::values, FinalState::graphs)))
        .isEqualTo(
            expected.graphs().stream()
                .collect(Collectors.groupingBy(Behaviour::state, Collectors.counting())));
  }
}
