package stoat.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.program.Instruction;
import stoat.program.NodeNames;
import stoat.program.Origin;
import stoat.program.Program;
import stoat.program.Registers;
import stoat.program.ThreadCode;
import stoat.program.written.Listing;
import stoat.program.written.RuntimeCode;
import stoat.program.written.RuntimeCode.Hook;
import stoat.rewrite.Operations;
import stoat.rewrite.Weaving;
import stoat.verification.Act;

/** Turns a serialization of a woven program into the events that a reader follows. */
final class Storyteller {
  private static final Pattern ITERATIONS = Pattern.compile("(:\\d+)+$");

  private final RuntimeCode runtime;
  private final Execution execution;
  private final Map<Integer, Integer> numbers = new HashMap<>();

  /** By thread, the events that are still to be told, in program order. */
  private final List<List<Event>> untold = new ArrayList<>();

  private final List<Act> acts = new ArrayList<>();
  private final Map<Integer, Act> byNode = new HashMap<>();

  /** By thread, the id of the latest access in program order that has been told. */
  private final int[] furthest;

  /** A node, with the client's statement that it belongs to and the statement that made it. */
  private record Event(
      Act.Type type, Node node, Origin client, @Nullable Hook hook, Instruction made) {}

  /** Of a thread that has more accesses than {@code serialization}, the start is told. */
  Storyteller(Program woven, RuntimeCode runtime, Execution execution, List<Node> serialization) {
    this.runtime = runtime;
    this.execution = execution;
    furthest = new int[woven.threads().size()];
    for (ThreadCode thread : woven.threads()) {
      untold.add(events(thread, untold.size()));
    }
    List<List<Node>> steps = Interleaving.steps(serialization);
    steps.forEach(step -> step.forEach(node -> numbers.put(node.id(), numbers.size() + 1)));
    untold.forEach(this::dropUnreached);
    for (List<Node> step : steps) {
      List<Event> own = untold.get(step.get(0).thread());
      for (int i = 0; i < step.size(); i++) {
        reach(own, step.get(i), i > 0);
      }
      catchUp(own);
    }
    untold.forEach(this::catchUp);
  }

  List<Act> acts() {
    return List.copyOf(acts);
  }

  Map<Integer, Act> byNode() {
    return Collections.unmodifiableMap(byNode);
  }

  private void dropUnreached(List<Event> events) {
    int end = 0;
    while (end < events.size()
        && (!events.get(end).node().kind().isAccess() || isTold(events.get(end)))) {
      end++;
    }
    // The table may have let a later access go ahead.
    events.subList(end, events.size()).removeIf(event -> !isTold(event));
  }

  private boolean isTold(Event access) {
    return numbers.containsKey(access.node().id());
  }

  private List<Event> events(ThreadCode thread, int index) {
    NodeNames names = new NodeNames(thread);
    Map<String, Instruction> instructions = new HashMap<>();
    thread.instructions().forEach(each -> instructions.put(names.of(each), each));
    List<Event> events = new ArrayList<>();
    Event start = null;
    boolean reading = false;
    for (Node node : execution.nodes()) {
      Instruction made = instructions.get(ITERATIONS.matcher(node.name()).replaceFirst(""));
      Act.Type type = node.thread() == index && made != null ? type(made, reading) : null;
      if (made == null || type == null) {
        continue;
      }
      Event event = new Event(type, node, made.origin(), Weaving.startOf(made), made);
      reading &= type != Act.Type.RESULT;
      if (type == Act.Type.HOOK) {
        start = event;
        reading = event.hook() == Hook.READ || event.hook() == Hook.PLAIN_READ;
      } else if (start != null
          && (type == Act.Type.RESULT || Listing.isInRuntime(made.origin().position()))) {
        event = new Event(type, node, start.client(), start.hook(), made);
      }
      events.add(event);
    }
    return events;
  }

  /** The client's first Op after a hook that is {@code reading} takes its result. */
  private static Act.@Nullable Type type(Instruction made, boolean reading) {
    if (Weaving.startOf(made) != null) {
      return Act.Type.HOOK;
    } else if (made instanceof Instruction.Op op) {
      if (op.register().equals(Operations.FAILED)) {
        return Act.Type.FAIL;
      }
      return reading && !Listing.isInRuntime(op.origin().position()) ? Act.Type.RESULT : null;
    } else if (made instanceof Instruction.Load) {
      return Act.Type.LOAD;
    } else if (made instanceof Instruction.Store) {
      return Act.Type.STORE;
    }
    return made instanceof Instruction.Fence ? Act.Type.FENCE : null;
  }

  /** Tells an access, and before it what its thread must have done to get there. */
  private void reach(List<Event> events, Node access, boolean joined) {
    for (int i = 0; ; ) {
      Event event = events.get(i);
      if (event.node().id() == access.id()) {
        tell(events.remove(i), joined);
        return;
      } else if (event.type() == Act.Type.HOOK || isDue(events, i)) {
        tell(events.remove(i), false);
      } else {
        i++;
      }
    }
  }

  /** Tells what follows from the accesses so far. A hook waits until it has something to show. */
  private void catchUp(List<Event> events) {
    boolean done = events.stream().noneMatch(event -> event.node().kind().isAccess());
    for (int i = 0; i < events.size() && (done || events.get(i).type() != Act.Type.HOOK); ) {
      if (done || isDue(events, i)) {
        tell(events.remove(i), false);
      } else {
        i++;
      }
    }
  }

  /** A fence follows all the accesses before it, and a result or a failure the Loads. */
  private static boolean isDue(List<Event> events, int index) {
    Event event = events.get(index);
    return !event.node().kind().isAccess()
        && events.subList(0, index).stream()
            .noneMatch(
                earlier -> event.type() == Act.Type.FENCE || earlier.type() == Act.Type.LOAD);
  }

  private void tell(Event event, boolean joined) {
    Node node = event.node();
    boolean access = node.kind().isAccess();
    Node source = execution.sources().get(node);
    String target = event.type() == Act.Type.RESULT ? Operands.target(event.made()) : null;
    Act act =
        new Act(
            event.type(),
            numbers.getOrDefault(node.id(), 0),
            execution.threads().get(node.thread()),
            event.client().position().line(),
            event.client().text(),
            event.hook() == null ? null : event.hook().toString(),
            code(event.made().origin()),
            target == null ? node.location() : Registers.written(target),
            event.type() == Act.Type.HOOK ? null : node.value(),
            source == null ? 0 : numbers.getOrDefault(source.id(), 0),
            joined,
            access && node.id() < furthest[node.thread()]);
    acts.add(act);
    if (access) {
      byNode.put(node.id(), act);
      furthest[node.thread()] = Math.max(furthest[node.thread()], node.id());
    }
  }

  private Act.@Nullable Code code(Origin origin) {
    Listing.Line line = runtime.listing().line(origin.position().line());
    Origin.CallSite call = origin.call();
    return line == null || call == null
        ? null
        : new Act.Code(call.procedure(), line.file().name(), line.number(), origin.text());
  }
}
