package stoat.engine.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import stoat.base.Value;
import stoat.engine.path.Plan;
import stoat.engine.path.Proposition;
import stoat.engine.unroll.Values;
import stoat.execution.FinalState;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.program.Condition;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Width;
import stoat.work.Deadline;

/**
 * Closes final states under exchanging twins, where the question names registers of theirs. The
 * search runs a {@link #widened} program, which shows each such register for the whole group.
 */
public final class Exchanges {
  /** Roughly what a final state takes in memory, for each of its places. */
  private static final int BYTES = 200;

  private final Program program;
  private final List<List<Integer>> groups;

  /** By thread, the registers that the question names; and those of any thread in its group. */
  private final Map<Integer, List<Place.Register>> named = new TreeMap<>();

  private final Map<Integer, Map<String, Place.Register>> shared = new TreeMap<>();

  public Exchanges(Program program, Twins twins) {
    this.program = program;
    groups = twins.groups();
    for (List<Integer> group : groups) {
      for (Place place : program.question().places()) {
        if (place instanceof Place.Register register && group.contains(register.thread())) {
          named.computeIfAbsent(register.thread(), thread -> new ArrayList<>()).add(register);
          group.forEach(twin -> share(register, twin));
        }
      }
    }
  }

  /** False if no exchange changes a final state. */
  public boolean matter() {
    return !named.isEmpty();
  }

  public Program widened() {
    List<Place> places = program.question().places();
    shared.values().forEach(registers -> places.addAll(registers.values()));
    Map<String, Place> once = new LinkedHashMap<>();
    places.forEach(place -> once.putIfAbsent(place.name(), place));
    return program.withQuestion(
        program.question().unfiltered().exists(Condition.always(), "", List.copyOf(once.values())));
  }

  /**
   * The result for the program itself, whose plan is given. A graph counts for each state that an
   * exchange gives it, so it may be both positive and negative.
   */
  public Result closed(Result wide, Plan plan, boolean summary, Deadline deadline) {
    Closure closure = new Closure(plan, summary, deadline);
    for (FinalState state : wide.states()) {
      closure.add(state);
    }
    return closure.result(wide);
  }

  private void share(Place.Register register, int twin) {
    String name = program.threads().get(twin).name() + ":" + register.register() + "'";
    shared
        .computeIfAbsent(twin, thread -> new TreeMap<>())
        .put(register.register(), new Place.Register(name, twin, register.register(), Width.FULL));
  }

  private final class Closure {
    private final Plan plan;
    private final boolean summary;
    private final Deadline deadline;
    private final Proposition proposition;
    private final Proposition filter;
    private final List<Integer> roles = List.copyOf(named.keySet());
    private final Map<long[], Long> graphs = new TreeMap<>(Arrays::compare);
    private final long room;
    private Status cutShort = Status.COMPLETE;
    private long explored;
    private long positive;
    private long negative;
    private long filtered;

    /** For the state in hand: its values by place, and what its exchanges have given. */
    private Map<String, Value> values = Map.of();

    private final Set<long[]> given = new TreeSet<>(Arrays::compare);
    private boolean holds;
    private boolean fails;

    Closure(Plan plan, boolean summary, Deadline deadline) {
      this.plan = plan;
      this.summary = summary;
      this.deadline = deadline;
      proposition = Proposition.of(plan, program.question().proposition());
      filter = Proposition.of(plan, program.question().filter());
      room = Runtime.getRuntime().maxMemory() / 4 / BYTES / plan.places.size();
    }

    void add(FinalState found) {
      values = new LinkedHashMap<>(found.values());
      found.values().forEach(this::addElements);
      long[] state = new long[plan.places.size()];
      for (int i = 0; i < state.length; i++) {
        state[i] = encoded(plan.places.get(i));
      }
      holds = false;
      fails = false;
      given.clear();
      assign(0, new HashSet<>(), state);
      given.forEach(shown -> graphs.merge(shown, found.graphs(), Long::sum));
      explored += holds || fails ? found.graphs() : 0;
      filtered += holds || fails ? 0 : found.graphs();
      positive += holds ? found.graphs() : 0;
      negative += fails ? found.graphs() : 0;
    }

    private void addElements(String name, Value value) {
      if (value instanceof Value.Array array) {
        for (int i = 0; i < array.elements().size(); i++) {
          values.put(name + "[" + i + "]", array.elements().get(i));
        }
      }
    }

    /** Gives each named thread in turn the registers of a twin that no other has taken. */
    private void assign(int role, Set<Integer> taken, long[] state) {
      if (role == roles.size()) {
        conclude(state);
        return;
      }
      int thread = roles.get(role);
      Set<List<Long>> tried = new HashSet<>();
      for (int twin : groups.stream().filter(g -> g.contains(thread)).findFirst().orElseThrow()) {
        Map<String, Place.Register> registers = shared.getOrDefault(twin, Map.of());
        if (cutShort == Status.COMPLETE
            && !taken.contains(twin)
            && tried.add(registers.values().stream().map(this::encoded).toList())) {
          for (Place.Register place : named.getOrDefault(thread, List.of())) {
            long value = encoded(registers.getOrDefault(place.register(), place));
            state[plan.number(place)] = Values.cast(place.width(), value);
          }
          taken.add(twin);
          assign(role + 1, taken, state);
          taken.remove(twin);
        }
      }
    }

    private void conclude(long[] state) {
      if (filter.holds(state)) {
        boolean satisfies = proposition.holds(state);
        holds |= satisfies;
        fails |= !satisfies;
        if (!summary) {
          given.add(Arrays.copyOf(state, plan.shown));
        }
      }
      if (deadline.hasPassed()) {
        cutShort = Status.TIMEOUT;
      } else if (graphs.size() + given.size() > room) {
        cutShort = Status.LIMIT;
      }
    }

    private long encoded(Place place) {
      return plan.encode(values.getOrDefault(place.name(), new Value.Int(0)));
    }

    Result result(Result wide) {
      List<FinalState> states = new ArrayList<>();
      graphs.forEach(
          (state, count) ->
              states.add(new FinalState(plan.byPlace(state), count, proposition.holds(state))));
      states.sort(Closure::byValues);
      return new Result(
          cutShort == Status.COMPLETE ? wide.status() : cutShort,
          wide.unroll(),
          positive,
          negative,
          0,
          filtered,
          List.copyOf(states),
          explored,
          true,
          wide.settled() && cutShort == Status.COMPLETE,
          wide.stops());
    }

    private static int byValues(FinalState one, FinalState other) {
      return Arrays.compare(
          one.values().values().toArray(new Value[0]),
          other.values().values().toArray(new Value[0]));
    }
  }
}
