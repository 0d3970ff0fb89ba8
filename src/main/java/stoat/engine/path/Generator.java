package stoat.engine.path;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.engine.path.Segment.Ending;
import stoat.engine.unroll.Loop;
import stoat.engine.unroll.Step;
import stoat.engine.unroll.Values;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Place;

/**
 * Graph generation (section 4.1) for one segment: it makes a node per instruction and keeps the map
 * from each register to the node that produced it. Afterwards it is the state to resume from.
 */
final class Generator {
  private final Plan plan;
  private final int thread;
  private final Map<String, Term> registers;
  private final List<Vertex> made = new ArrayList<>();
  private @Nullable Vertex last;
  private @Nullable Vertex lastLoad;
  private @Nullable Vertex reservation;
  private @Nullable Fact facts;
  private final List<Vertex> updates = new ArrayList<>(0);
  private @Nullable Failure failure;
  private int nextSlot;
  private int transaction = NONE;
  private int size;

  /** Whether the segment ended at the guard in front of its step, rather than at the step. */
  private boolean guarding;

  private Generator(Plan plan, int thread, Map<String, Term> registers) {
    this.plan = plan;
    this.thread = thread;
    this.registers = registers;
  }

  static Segment start(Plan plan, int thread) {
    Generator generator = new Generator(plan, thread, new HashMap<>());
    for (Map.Entry<String, Value> entry :
        plan.program.threads().get(thread).registers().entrySet()) {
      generator.registers.put(entry.getKey(), Term.constant(plan.memory.encode(entry.getValue())));
    }
    generator.nextSlot = plan.firstSlot(thread);
    return generator.generate(plan.firstSteps[thread], false);
  }

  Segment resume(Segment from, boolean outcome) {
    Generator copy = new Generator(plan, thread, new HashMap<>(registers));
    copy.last = last;
    copy.lastLoad = lastLoad;
    copy.reservation = reservation;
    copy.facts = from.ending == Ending.EITHER ? facts : Fact.of(from.test, outcome, facts);
    copy.failure = failure;
    copy.nextSlot = nextSlot;
    copy.transaction = transaction;
    if (!guarding) {
      return copy.generate(outcome ? from.step.next() : from.step.other(), false);
    }
    return outcome
        ? new Segment(Ending.FAULT, from.step, from.test, copy)
        : copy.generate(from.step, true);
  }

  /** Roughly how many nodes' worth of memory it takes to keep. */
  int cost() {
    return (size + 2) * (1 + (last == null ? 0 : last.index) / 512) + registers.size() / 8;
  }

  Vertex[] vertices() {
    return made.toArray(new Vertex[0]);
  }

  Vertex[] updates() {
    return updates.toArray(new Vertex[0]);
  }

  int sides(Term test) {
    return facts == null ? Sides.BOTH : Fact.sides(test, facts);
  }

  @Nullable Failure failure() {
    return failure;
  }

  @Nullable Vertex last() {
    return last;
  }

  @Nullable Term[] places(Step rest) {
    @Nullable Term[] terms = new Term[plan.places.size()];
    for (int i = 0; i < terms.length; i++) {
      if (plan.places.get(i) instanceof Place.Register place
          && place.thread() == thread
          && !rest.maySet(i)) {
        terms[i] = registers.getOrDefault(place.register(), Term.ZERO);
      }
    }
    return terms;
  }

  private Segment generate(Step first, boolean firstIsGuarded) {
    boolean guarded = firstIsGuarded;
    Step step = first;
    while (true) {
      Term address = step.address() == null ? Term.ZERO : term(step.address());
      Term value = step.value() == null ? Term.ZERO : term(step.value());
      boolean needsAddress =
          step.address() != null && plan.footprints.at(step, address.expected) == NONE;
      if (!guarded && !step.isSafe() && (needsAddress || value.mayFault)) {
        guarding = true;
        return new Segment(
            Ending.GUESS,
            step,
            needsAddress ? Term.guard(address, step.span()) : Term.guard(value),
            this);
      }
      guarded = false;
      Term test = perform(step, address, value);
      Ending ending = ending(step, test);
      if (ending != null) {
        return new Segment(ending, step, test, this);
      }
      step = test.expected != 0 ? step.next() : step.other();
    }
  }

  /** Returns the test on which the step forks. */
  private Term perform(Step step, Term address, Term value) {
    if (step.type() == Step.Type.NODE) {
      Vertex vertex = node(step, address, value);
      return step.kind() == Kind.BRANCH ? Term.result(vertex) : Term.ZERO;
    } else if (step.type() == Step.Type.RESERVED) {
      return reservation == null ? Term.ZERO : Term.binary(Operator.EQ, value, reservation.address);
    } else if (step.type() == Step.Type.RELEASE) {
      reservation = null;
    } else if (step.loop() != null) {
      return mark(step, step.loop());
    } else if (step.outcome() == Step.Outcome.FAILS) {
      failure = new Failure(step, last, failure);
    } else if (step.target() != null) {
      registers.put(step.target(), value);
    }
    return value;
  }

  private Term mark(Step step, Loop loop) {
    if (step.type() == Step.Type.SKIP) {
      registers.put(loop.key(), Term.constant(nextIndex()));
    }
    return step.type() == Step.Type.SELECT && registers.containsKey(loop.key())
        ? plan.iterations.areIdle(loop, startOf(loop), last)
        : Term.ZERO;
  }

  /** The index of the first node of the loop's latest iteration; past the last if there is none. */
  int startOf(Loop loop) {
    Term start = registers.get(loop.key());
    return start == null ? nextIndex() : (int) start.constant;
  }

  private int nextIndex() {
    return last == null ? 0 : last.index + 1;
  }

  /** Null if generation goes on, in the direction that the test is expected to give. */
  private static @Nullable Ending ending(Step step, Term test) {
    return switch (step.type()) {
      case NODE -> Values.exists(test.constant) ? null : Ending.BRANCH;
      case SELECT, RESERVED -> Values.exists(test.expected) ? null : Ending.GUESS;
      case SKIP, RELEASE -> null;
      case EITHER -> Ending.EITHER;
      case END -> Ending.END;
      case CUT -> Ending.CUT;
      case DROP -> Ending.DROP;
    };
  }

  private Vertex node(Step step, Term address, Term value) {
    int id = last == null ? plan.firstId[thread] : last.id + 1;
    Vertex vertex = new Vertex(step, thread, id, slot(step.kind()), last);
    vertex.transaction = transaction;
    vertex.address = address;
    vertex.value = value;
    if (step.address() != null) {
      vertex.location = plan.footprints.at(step, address.expected);
    }
    if (step.kind() == Kind.COMMIT) {
      transaction = NONE;
    } else if (step.kind() == Kind.LOAD) {
      lastLoad = vertex;
      reservation = step.paired() ? vertex : reservation;
    } else if (step.paired()) {
      vertex.pair = step.conditional() ? reservation : lastLoad;
    }
    StaticOrder.fill(plan.cells, vertex);
    if (step.target() != null) {
      Term result = Term.result(vertex);
      // A store-conditional's status is 0, and depends on the Store.
      registers.put(
          step.target(),
          step.kind() == Kind.STORE ? Term.binary(Operator.NE, result, result) : result);
    }
    if (vertex.slot != NONE) {
      made.add(vertex);
    }
    UpdateFinder.find(vertex, updates);
    size++;
    last = vertex;
    return vertex;
  }

  /** A Trans takes its Commit's slot too, so that edges can leave a transaction that is open. */
  private int slot(Kind kind) {
    if (kind == Kind.TRANS) {
      transaction = nextSlot;
      nextSlot += 2;
      return transaction;
    } else if (kind == Kind.COMMIT) {
      return Vertex.commit(transaction);
    }
    return kind.isAccess() ? nextSlot++ : NONE;
  }

  private Term term(Expr expr) {
    if (expr instanceof Expr.Register register) {
      return registers.getOrDefault(register.name(), Term.ZERO);
    } else if (expr instanceof Expr.Constant constant) {
      return Term.constant(plan.memory.encode(constant.value()));
    } else if (expr instanceof Expr.Binary binary) {
      return Term.binary(binary.operator(), term(binary.left()), term(binary.right()));
    } else if (expr instanceof Expr.Cast cast) {
      return Term.cast(cast.width(), term(cast.operand()));
    }
    Expr.Picked picked = (Expr.Picked) expr;
    return Term.picked(term(picked.value()), term(picked.guard()));
  }
}
