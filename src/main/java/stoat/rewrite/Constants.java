package stoat.rewrite;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Instruction;
import stoat.program.Limits;
import stoat.program.Program;
import stoat.program.ThreadCode;

/**
 * Follows the jumps that are decided before any Load has a value. A counted loop is written out to
 * its end, and a call gets a copy of its routine, so neither counts against the loop bound.
 *
 * <p>A point is an instruction together with the registers that are known there and that a jump may
 * still need. A loop is open if a Load decides it, or if it does not end in time. What an open loop
 * assigns is forgotten at its label, so it stays a loop.
 */
public final class Constants {
  /** How often a thread is tried again with more open loops, before it is left as it is. */
  private static final int TRIES = 16;

  private final List<Instruction> body;
  private final Knowledge knowledge;
  private final int budget;

  /** By the index of its label, the registers that an open loop assigns. */
  private final Map<Integer, Set<String>> open = new HashMap<>();

  private final Map<Key, Point> points = new HashMap<>();
  private final List<Point> order = new ArrayList<>();
  private final Set<Integer> toOpen = new HashSet<>();
  private final Map<Integer, Integer> repeats = new HashMap<>();

  private record Key(int index, Map<String, Value> known) {}

  private static final class Point {
    final Key key;
    final int number;

    /** Where it goes on, and where it jumps to if that is not decided. */
    @Nullable Point next;

    @Nullable Point taken;
    boolean isEntered;
    boolean isLeft;

    /** Whether it is a jump that is known to be taken. */
    boolean jumps;

    Point(Key key, int number) {
      this.key = key;
      this.number = number;
    }
  }

  private Constants(ThreadCode thread, int budget) {
    body = thread.body();
    knowledge = new Knowledge(thread);
    this.budget = budget;
  }

  /** A thread in which constants decide no backward jump, and that has no call, stays as it is. */
  public static Program propagate(Program program) {
    List<ThreadCode> threads = program.threads();
    List<ThreadCode> all = new ArrayList<>();
    for (ThreadCode thread : threads) {
      List<Instruction> body =
          Knowledge.jumpsBack(thread.body()) || Knowledge.jumpsThroughRegister(thread.body())
              ? new Constants(thread, Limits.NODES / 2 / threads.size()).rewrite()
              : thread.body();
      all.add(new ThreadCode(thread.name(), thread.registers(), body));
    }
    return program.withThreads(List.copyOf(all));
  }

  private List<Instruction> rewrite() {
    for (int i = 0; i < TRIES && knowledge.isComplete(); i++) {
      explore();
      if (toOpen.isEmpty()) {
        boolean gains = !repeats.isEmpty() || Knowledge.jumpsThroughRegister(body);
        return gains && points.size() <= budget ? emit() : body;
      }
      for (int label : toOpen) {
        open.put(label, knowledge.assignedInLoop(label));
      }
    }
    return body;
  }

  /** Puts the points in an order in which only open loops jump back. */
  private void explore() {
    points.clear();
    order.clear();
    toOpen.clear();
    repeats.clear();
    Deque<Point> roots = new ArrayDeque<>(List.of(point(0, knowledge.atStart())));
    while (!roots.isEmpty() && points.size() <= budget) {
      int first = order.size();
      search(roots.remove(), roots);
      Collections.reverse(order.subList(first, order.size()));
    }
    if (points.size() > budget && toOpen.isEmpty() && !repeats.isEmpty()) {
      toOpen.add(Collections.max(repeats.entrySet(), Map.Entry.comparingByValue()).getKey());
    }
  }

  private void search(Point root, Deque<Point> roots) {
    Deque<Point> stack = new ArrayDeque<>(List.of(root));
    while (!stack.isEmpty() && points.size() <= budget) {
      Point point = stack.element();
      if (point.isEntered) {
        stack.pop();
        if (!point.isLeft) {
          point.isLeft = true;
          order.add(point);
        }
        continue;
      }
      point.isEntered = true;
      expand(point);
      for (Point next : Stream.of(point.next, point.taken).filter(Objects::nonNull).toList()) {
        if (isBack(point, next) && open.containsKey(next.key.index())) {
          roots.add(next);
        } else if (!next.isEntered) {
          stack.push(next);
        } else if (!next.isLeft) {
          toOpen.add(outermost(stack, point, next));
        }
      }
    }
  }

  /** The label of a loop that comes round to a point that it has been at: its least index. */
  private static int outermost(Deque<Point> stack, Point last, Point again) {
    int least = Math.min(last.key.index(), again.key.index());
    for (Point point : stack) {
      if (point == again && point.isEntered) {
        break;
      } else if (point.isEntered && !point.isLeft) {
        least = Math.min(least, point.key.index());
      }
    }
    return least;
  }

  private static boolean isBack(Point from, Point to) {
    return to.key.index() <= from.key.index();
  }

  private void expand(Point point) {
    int index = point.key.index();
    Map<String, Value> known = point.key.known();
    if (index == body.size() || body.get(index) instanceof Instruction.Fault) {
      return;
    }
    // A cancel goes to the handler with the registers that a failure has, so it needs no edge.
    if (body.get(index) instanceof Instruction.Start start) {
      int handler = knowledge.target(start);
      point.next = point(index + 1, knowledge.after(start, known));
      point.taken = point(handler, knowledge.after(start, known));
      if (handler <= index && !open.containsKey(handler)) {
        toOpen.add(handler);
      }
      return;
    }
    if (!(body.get(index) instanceof Instruction.Goto jump)) {
      point.next = point(index + 1, knowledge.after(body.get(index), known));
      return;
    }
    int target = knowledge.target(jump);
    Value test =
        jump.condition() == null ? new Value.Int(1) : Knowledge.of(jump.condition(), known);
    point.jumps = test != null && Knowledge.holds(test);
    point.next = point(point.jumps ? target : index + 1, known);
    point.taken = test == null ? point(target, known) : null;
    if (target <= index && !open.containsKey(target)) {
      if (point.jumps) {
        repeats.merge(target, 1, Integer::sum);
      } else if (test == null) {
        toOpen.add(target);
      }
    }
  }

  private Point point(int index, Map<String, Value> known) {
    Map<String, Value> kept = new HashMap<>(known);
    kept.keySet().retainAll(knowledge.needed(index));
    kept.keySet().removeAll(open.getOrDefault(index, Set.of()));
    Key key = new Key(index, kept);
    Point point = points.get(key);
    if (point == null) {
      point = new Point(key, points.size());
      points.put(key, point);
    }
    return point;
  }

  /** A decided Branch stays a node, since a table may order around it. */
  private List<Instruction> emit() {
    List<Instruction> code = new ArrayList<>();
    Point end = point(body.size(), Map.of());
    order.remove(end);
    for (int i = 0; i < order.size(); i++) {
      Point point = order.get(i);
      Instruction instruction = body.get(point.key.index());
      code.add(new Instruction.Label(instruction.origin(), label(point)));
      if (instruction instanceof Instruction.Goto jump) {
        if (jump.condition() != null && !isPassedOver(point)) {
          Point to = Objects.requireNonNull(point.taken == null ? point.next : point.taken);
          code.add(new Instruction.Goto(jump.origin(), jump.condition(), label(to)));
        }
      } else if (instruction instanceof Instruction.Start start) {
        code.add(
            new Instruction.Start(
                start.origin(),
                label(Objects.requireNonNull(point.taken)),
                (Instruction.Op) Knowledge.copy(start.failure())));
      } else if (!(instruction instanceof Instruction.Label)) {
        code.add(Knowledge.copy(instruction));
      }
      if (point.next != null && point.next != (i + 1 < order.size() ? order.get(i + 1) : end)) {
        code.add(new Instruction.Goto(instruction.origin(), null, label(point.next)));
      }
    }
    code.add(new Instruction.Label(body.get(body.size() - 1).origin(), label(end)));
    return List.copyOf(code);
  }

  /** Whether it is one of the places that a jump through a register is known not to go to. */
  private boolean isPassedOver(Point point) {
    int index = point.key.index();
    return !point.jumps
        && point.taken == null
        && index + 1 < body.size()
        && !(body.get(index + 1) instanceof Instruction.Label)
        && Rewriting.isSameStatement(body.get(index), body.get(index + 1));
  }

  private static String label(Point point) {
    return "@" + point.number;
  }
}
