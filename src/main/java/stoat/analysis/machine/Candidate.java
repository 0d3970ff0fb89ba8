package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.analysis.search.Specimen;
import stoat.audit.Example;
import stoat.base.InputException;
import stoat.base.Value;
import stoat.engine.Enumerator;
import stoat.execution.FinalState;
import stoat.execution.Options;
import stoat.litmus.LitmusReader;
import stoat.litmus.write.LitmusWriter;
import stoat.program.Program;
import stoat.program.Source;
import stoat.table.Table;

/**
 * A test that has no condition yet. The engine finds one, if the tables differ on the test.
 *
 * @param places all that tells one execution from another
 */
record Candidate(LitmusWriter file, List<String> places, int accesses, int threads) {
  /** The test that shows all its places. Equal candidates have equal texts. */
  String text() {
    return file.write("candidate", "", "locations [" + String.join("; ", places) + ";]");
  }

  /** The test of a state that all allowing tables have and no forbidding one; null if none is. */
  @Nullable Specimen judge(List<Table> forbidding, List<Table> allowing) {
    Set<Map<String, Value>> forbidden = new HashSet<>();
    List<Map<String, Value>> gained;
    try {
      Program program = read(text());
      gained = states(program, allowing.get(0));
      forbidding.forEach(table -> forbidden.addAll(states(program, table)));
      gained.removeAll(forbidden);
      allowing.stream().skip(1).forEach(table -> gained.retainAll(states(program, table)));
    } catch (InputException e) {
      // The reader refuses the sequence, or a table lets a Load find no address.
      return null;
    }
    if (gained.isEmpty()) {
      return null;
    }
    Map<String, Value> outcome = shortened(gained.get(0), forbidden);
    String question = "exists (" + LitmusWriter.conjunction(outcome) + ")";
    return (name, description) -> {
      String text = file.write(name, description, question);
      Program program = read(text);
      if (!allowing.stream().allMatch(table -> MachineSearch.allows(table, program))
          || forbidding.stream().anyMatch(table -> MachineSearch.allows(table, program))) {
        throw new IllegalStateException("this test does not tell the tables apart:\n" + text);
      }
      return new Example(program.name(), text, accesses, threads);
    };
  }

  /** A state without the places that it does not need, to be unlike each of the others. */
  private static Map<String, Value> shortened(
      Map<String, Value> state, Set<Map<String, Value>> others) {
    Map<String, Value> kept = new LinkedHashMap<>(state);
    List<String> places = new ArrayList<>(state.keySet());
    // The locations come last, and registers read better.
    Collections.reverse(places);
    for (String place : places) {
      Map<String, Value> fewer = new LinkedHashMap<>(kept);
      fewer.remove(place);
      if (others.stream().noneMatch(other -> other.entrySet().containsAll(fewer.entrySet()))) {
        kept.remove(place);
      }
    }
    return kept;
  }

  private static Program read(String text) {
    return LitmusReader.read(new Source("generated test", text));
  }

  private static List<Map<String, Value>> states(Program program, Table table) {
    List<Map<String, Value>> states = new ArrayList<>();
    for (FinalState state : new Enumerator(program, table, Options.DEFAULT).run().states()) {
      states.add(state.values());
    }
    return states;
  }
}
