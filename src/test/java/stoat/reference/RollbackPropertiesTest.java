package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import stoat.base.Kind;
import stoat.engine.Enumerator;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Inquiry;
import stoat.execution.ExplainOptions;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Refutation;
import stoat.execution.Semantics;
import stoat.program.Condition;
import stoat.program.Program;
import stoat.reference.RandomTables.Drawn;

/** Rolling back (section 5) on random programs, against {@link Erasure}. */
@AddLifecycleHook(Seeded.class)
class RollbackPropertiesTest extends ExplainedPrograms {
  @Property(tries = 30)
  void theRollbackSetsAreAllTheMinimalOnes(
      @ForAll("committing") Sample sample,
      @ForAll("classic") Drawn drawn,
      @ForAll boolean storeRoots) {
    forViolations(
        sample,
        drawn.table(),
        Semantics.STRICT,
        new ExplainOptions(true, storeRoots, MOST_VIOLATIONS),
        (violation, graph) -> {
          Map<Node, String> keys = Behaviour.keys(violation.execution());
          Set<Set<String>> expected =
              new Erasure(graph, drawn.table())
                  .minimalSets(storeRoots ? Set.of(Kind.LOAD, Kind.STORE) : Set.of(Kind.LOAD));

          assertThat(
                  violation.rollbacks().stream()
                      .map(set -> set.nodes().stream().map(keys::get).collect(Collectors.toSet())))
              .hasSize(Math.min(expected.size(), MOST_VIOLATIONS))
              .doesNotHaveDuplicates()
              .isSubsetOf(expected);
        });
  }

  @Property(tries = 60)
  void whatSurvivesAnErasureIsRefutedWithoutTheErasedNodes(
      @ForAll("committing") Sample sample, @ForAll("tables") Drawn drawn) {
    Program program = sample.program();
    Map<String, Graph> graphs = Reference.of(program).byIdentity();
    List<FoundExecution> violations = new ArrayList<>();
    new Enumerator(program, drawn.table(), Options.DEFAULT)
        .violations(
            Condition.always(),
            trace -> violations.size() < MOST_VIOLATIONS && violations.add(trace));

    for (FoundExecution trace : violations) {
      Graph graph = graphs.get(Behaviour.of(trace).identity());
      Erasure erasure = new Erasure(graph, drawn.table());
      Inquiry inquiry = new Inquiry(trace);
      List<BitSet> dependents = inquiry.dependents();
      for (Node root : inquiry.loads()) {
        BitSet erased = new BitSet();
        erasure.closure(Set.of(), graph.events.get(root.id())).forEach(gone -> erased.set(gone.id));
        assertThat(reachable(dependents, root)).as("from %s", root).isEqualTo(erased);
        if (!inquiry.survives(erased, true)) {
          Refutation rest = inquiry.refuteRest(erased);
          List<Node> left =
              inquiry.loads().stream().filter(load -> !erased.get(load.id())).toList();
          new ProofChecker(trace, graph, drawn.table()).check(rest, left, List.of());
          assertThat(rest.support())
              .flatMap(edge -> List.of(edge.from(), edge.to()))
              .allMatch(node -> !erased.get(node.id()) || node.kind() == Kind.COMMIT);
        }
      }
    }
  }

  private static BitSet reachable(List<BitSet> dependents, Node root) {
    BitSet all = new BitSet();
    all.set(root.id());
    for (int size = 0; size < all.cardinality(); ) {
      size = all.cardinality();
      all.stream().boxed().toList().forEach(node -> all.or(dependents.get(node)));
    }
    return all;
  }
}
