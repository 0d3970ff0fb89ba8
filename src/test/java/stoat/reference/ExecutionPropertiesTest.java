package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import stoat.base.Value;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.ExplainOptions;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Resolution;
import stoat.execution.Semantics;
import stoat.execution.Why;
import stoat.program.Program;
import stoat.reference.RandomPrograms.Feature;
import stoat.reference.RandomTables.Drawn;
import stoat.table.Table;

/** All that a picture shows of an execution, against the reference's graph of the same one. */
@AddLifecycleHook(Seeded.class)
class ExecutionPropertiesTest extends ExplainedPrograms {
  private static final int MOST_EXECUTIONS = 8;

  /** Every node and address is known from the start, to the engine and the reference alike. */
  @Provide
  Arbitrary<Sample> unconditional() {
    return RandomPrograms.with(Feature.TRANSACTIONS).filter(sample -> !sample.text().contains("["));
  }

  /** The last executions, since the first ones read little but initial Stores. */
  private static void forSome(
      Sample sample, Table table, Semantics semantics, BiConsumer<Execution, Graph> check) {
    Program program = sample.program();
    Map<String, Graph> graphs = Reference.of(program).byIdentity();
    List<Execution> all =
        Agreement.executions(program, table, Options.DEFAULT.withSemantics(semantics));
    for (Execution one : all.subList(Math.max(0, all.size() - MOST_EXECUTIONS), all.size())) {
      check.accept(one, graphs.get(Behaviour.of(one).identity()));
    }
  }

  @Property(tries = 40)
  void eachNodeHasItsPlaceAndItsValue(
      @ForAll("programs") Sample sample, @ForAll("classic") Drawn drawn) {
    forSome(
        sample,
        drawn.table(),
        Semantics.STRICT,
        (execution, graph) -> {
          assertThat(execution.nodes().stream().map(ExecutionPropertiesTest::facts).toList())
              .isEqualTo(graph.events.stream().map(event -> facts(event, graph)).toList());
          assertThat(execution.nodes()).map(Node::name).doesNotContain("").doesNotHaveDuplicates();
        });
  }

  private static List<Object> facts(Node node) {
    return Arrays.asList(
        node.id(),
        node.kind(),
        node.thread(),
        node.location() == null ? null : new Value.Address(node.location()),
        node.value(),
        node.tags(),
        node.transaction(),
        node.aborted(),
        node.position() != null);
  }

  private static List<Object> facts(Event event, Graph graph) {
    return Arrays.asList(
        event.id,
        event.kind,
        event.thread,
        graph.address(event),
        graph.value(event),
        event.tags,
        event.trans == null ? -1 : event.trans.id,
        event.isAborted(),
        event.thread >= 0);
  }

  @Property(tries = 60)
  void theLocalEdgesAreTheReductionOfTheLocalOrder(
      @ForAll("programs") Sample sample, @ForAll("tables") Drawn drawn) {
    forSome(
        sample,
        drawn.table(),
        Semantics.STRICT,
        (execution, graph) -> {
          Order local = new Reordering.Cells(drawn.table()).of(graph).local();
          List<List<Integer>> expected = new ArrayList<>();
          for (Event first : graph.events) {
            for (Event second : graph.events) {
              if (first.isEarlierThan(second)
                  && local.holds(first, second)
                  && graph.events.stream()
                      .noneMatch(mid -> local.holds(first, mid) && local.holds(mid, second))) {
                expected.add(List.of(first.id, second.id));
              }
            }
          }
          assertThat(execution.localEdges())
              .map(edge -> List.of(edge.from().id(), edge.to().id()))
              .containsExactlyInAnyOrderElementsOf(expected);
        });
  }

  @Property(tries = 60)
  void eachEdgeOfAnAllowedExecutionFollowsFromTheLoadsResolvedByThen(
      @ForAll("programs") Sample sample,
      @ForAll("tables") Drawn drawn,
      @ForAll("withTable") Semantics semantics) {
    forSome(
        sample,
        drawn.table(),
        semantics,
        (execution, graph) -> {
          List<Node> loads = execution.steps().stream().map(Resolution::load).toList();
          assertThat(loads).containsExactlyInAnyOrderElementsOf(execution.sources().keySet());
          assertThat(execution.edges()).map(Edge::toString).doesNotHaveDuplicates();
          new ProofChecker(execution, graph, drawn.table())
              .checkEdges(execution.edges(), loads, List.of());
          for (Edge edge : execution.edges()) {
            assertThat(edge.reason().premises())
                .as("%s at step %d", edge, edge.step())
                .allMatch(premise -> !premise.reads() || loads.indexOf(premise.to()) < edge.step());
          }
        });
  }

  @Property(tries = 30)
  void theEdgesPutInitialStoresFirstAndFinalLoadsLast(
      @ForAll("programs") Sample sample, @ForAll("tables") Drawn drawn) {
    forSome(
        sample,
        drawn.table(),
        Semantics.STRICT,
        (execution, graph) -> {
          Order local = new Order(graph.events.size());
          for (Edge edge : execution.edges()) {
            if (edge.why() == Why.LOCAL) {
              local.add(graph.events.get(edge.from().id()), graph.events.get(edge.to().id()));
            }
          }
          List<Event> nodes =
              graph.events.stream().filter(event -> event.kind.inLoadStoreGraph()).toList();
          for (Event first : nodes) {
            for (Event second : nodes) {
              if (first.thread != second.thread) {
                assertThat(local.holds(first, second))
                    .as("%s before %s", first.key, second.key)
                    .isEqualTo(first.thread == Event.INIT || second.thread == Event.FINAL);
              }
            }
          }
        });
  }

  @Property(tries = 30)
  void eachStepOffersTheStoresThatHaveAValueAndCloseNoCycle(
      @ForAll("unconditional") Sample sample, @ForAll("classic") Drawn drawn) {
    forSome(
        sample,
        drawn.table(),
        Semantics.RULES,
        (execution, graph) -> {
          List<Event> resolved = new ArrayList<>();
          for (Resolution step : execution.steps()) {
            Graph sofar = graph.withOnly(resolved);
            Event load = graph.events.get(step.load().id());
            assertThat(events(step.candidates(), graph))
                .as("for %s in %s", step.load(), execution.sources())
                .contains(graph.source(load))
                .isEqualTo(
                    graph.stores.stream()
                        .filter(store -> sofar.sameAddress(store, load))
                        .filter(store -> sofar.value(store) != null)
                        .filter(store -> closes(sofar.withSource(load, store), drawn.table()))
                        .toList());
            resolved.add(load);
          }
        });
  }

  @Property(tries = 30)
  void noLoadIsBlamedOrRunInVain(
      @ForAll("unconditional") Sample sample, @ForAll("classic") Drawn drawn) {
    forViolations(
        sample,
        drawn.table(),
        Semantics.RULES,
        new ExplainOptions(true, false, MOST_EXECUTIONS),
        (violation, graph) -> {
          List<Event> blame = events(violation.blame(), graph);
          List<Event> run = events(violation.run(), graph);

          assertThat(closes(graph.withOnly(blame), drawn.table())).isFalse();
          assertThat(blame).allMatch(load -> closes(without(load, blame, graph), drawn.table()));
          assertThat(closes(graph.withOnly(run), drawn.table())).isFalse();
          assertThat(haveValues(graph.withOnly(run))).isTrue();
          assertThat(run)
              .map(load -> without(load, run, graph))
              .allMatch(less -> !haveValues(less) || closes(less, drawn.table()));
        });
  }

  private static boolean haveValues(Graph graph) {
    return graph.loads.stream()
        .filter(load -> graph.source(load) != null)
        .allMatch(
            load ->
                graph.value(load) != null
                    && (load.thread != Event.FINAL
                        || graph.loads.stream()
                            .allMatch(own -> own.thread < 0 || graph.source(own) != null)));
  }

  private static Graph without(Event load, List<Event> loads, Graph graph) {
    return graph.withOnly(loads.stream().filter(other -> other != load).toList());
  }

  private static boolean closes(Graph graph, Table table) {
    return new Closure(graph, new Reordering.Cells(table).of(graph), Rule.STRICT).holds();
  }

  private static List<Event> events(List<Node> nodes, Graph graph) {
    return nodes.stream().map(node -> graph.events.get(node.id())).toList();
  }
}
