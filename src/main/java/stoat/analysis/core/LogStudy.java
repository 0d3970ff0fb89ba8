package stoat.analysis.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.analysis.machine.Repertoire;
import stoat.audit.Inference.Unexplained;
import stoat.audit.TestCount;
import stoat.base.Value;
import stoat.execution.Options;
import stoat.litmus.isa.Architecture;
import stoat.litmus.log.HerdLog;
import stoat.program.Program;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;
import stoat.work.Progress;

/** Holds the logged states of tests against a reference, and against each of its freedoms. */
final class LogStudy {
  /**
   * What the logs say of one test.
   *
   * @param lost by freedom, the states that need it; there is no entry for one that none needs
   * @param relaxed the logged states that the reference allows and sc does not
   */
  record Sighting(
      Program test,
      List<HerdLog.Run> runs,
      Map<Integer, Set<List<Value>>> lost,
      Set<List<Value>> relaxed,
      List<Unexplained> unexplained,
      TestCount count) {}

  final Architecture architecture;
  final Repertoire repertoire;
  final Table reference;
  final List<Clause> freedoms;
  private final List<Table> without;

  /** By freedom, the one of the same kinds without tags, which takes in all that it does. */
  private final int[] broader;

  LogStudy(Architecture architecture, Table reference) {
    this.architecture = architecture;
    this.reference = reference;
    repertoire = Repertoire.of(architecture);
    freedoms = Freedoms.of(reference, repertoire);
    without = freedoms.stream().map(freedom -> freedom.addTo(reference)).toList();
    broader = freedoms.stream().map(LogStudy::broadest).mapToInt(freedoms::indexOf).toArray();
  }

  private static Clause broadest(Clause freedom) {
    return new Clause(
        Heading.plain(freedom.row().kind()), Heading.plain(freedom.column().kind()), Word.NEVER);
  }

  Sighting study(Program test, List<HerdLog.Run> runs, Options options, Progress progress) {
    Trials trials = new Trials(test, options, progress);
    Set<List<Value>> allowed = trials.states(reference);
    List<Unexplained> unexplained = unexplained(test, runs, allowed, trials.bounded());
    Set<List<Value>> relaxed = less(allowed, trials.states(Tables.named("sc")));
    Map<Integer, Set<List<Value>>> lost = new HashMap<>();
    Relevance relevance = new Relevance(test, reference);
    for (int i = 0; i < freedoms.size() && !relaxed.isEmpty(); i++) {
      boolean open = broader[i] < 0 || broader[i] == i || lost.containsKey(broader[i]);
      if (open && relevance.mayMatter(freedoms.get(i))) {
        Set<List<Value>> gone = less(allowed, trials.states(without.get(i)));
        if (!gone.isEmpty()) {
          lost.put(i, gone);
        }
      }
    }
    relaxed.removeIf(state -> runs.stream().noneMatch(run -> run.states().containsKey(state)));
    return trials.cutShort()
        ? new Sighting(test, List.of(), Map.of(), Set.of(), List.of(), trials.count())
        : new Sighting(test, runs, lost, relaxed, unexplained, trials.count());
  }

  private static List<Unexplained> unexplained(
      Program test, List<HerdLog.Run> runs, Set<List<Value>> allowed, boolean bounded) {
    List<Unexplained> unexplained = new ArrayList<>();
    for (HerdLog.Run run : runs) {
      run.states()
          .forEach(
              (state, times) -> {
                if (!allowed.contains(state)) {
                  HerdLog.Origin origin = run.origin(state);
                  unexplained.add(
                      new Unexplained(
                          test.name(),
                          test.source().name(),
                          byPlace(test, state),
                          times,
                          origin.log(),
                          origin.line(),
                          bounded));
                }
              });
    }
    return unexplained;
  }

  private static Map<String, Value> byPlace(Program test, List<Value> state) {
    Map<String, Value> values = new LinkedHashMap<>();
    for (int i = 0; i < state.size(); i++) {
      values.put(test.question().shown().get(i).name(), state.get(i));
    }
    return values;
  }

  private static Set<List<Value>> less(Set<List<Value>> all, Set<List<Value>> some) {
    Set<List<Value>> rest = new HashSet<>(all);
    rest.removeAll(some);
    return rest;
  }
}
