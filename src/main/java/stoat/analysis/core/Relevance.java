package stoat.analysis.core;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.Program;
import stoat.program.ThreadCode;
import stoat.table.Table;
import stoat.table.Word;

/**
 * Tells from a program's text which words cannot matter to it, to save running it without them. In
 * any doubt a word may matter: a register has every value and producer that it has had so far, and
 * a thread with a loop, or with an instruction that is not known here, may need every word.
 */
final class Relevance {
  /** Among the locations that a value may be the address of, stands for all. */
  private static final String ANY = "";

  /**
   * @param fed whether a value may come from an access
   */
  private record Flow(BitSet producers, Set<String> locations, boolean fed) {
    static final Flow NONE = new Flow(new BitSet(), Set.of(), false);

    Flow or(Flow other) {
      BitSet both = (BitSet) producers.clone();
      both.or(other.producers);
      Set<String> all = new HashSet<>(locations);
      all.addAll(other.locations);
      return new Flow(both, all, fed || other.fed);
    }
  }

  private record Site(int thread, Kind kind, Set<String> tags, Flow address, Flow operands) {}

  private final List<Site> sites = new ArrayList<>();
  private final Map<String, Flow> registers = new HashMap<>();
  private final Set<String> labels = new HashSet<>();

  /** Whether the table puts anything before an Op that uses no loaded value. */
  private final boolean holdsOps;

  private int thread;
  private boolean opaque;
  private boolean picks;

  Relevance(Program program, Table table) {
    holdsOps =
        table.cells().stream()
            .filter(cell -> cell.column().kind() == Kind.OP)
            .anyMatch(cell -> !Set.of(Word.INDEP, Word.DISTINCT).containsAll(cell.words()));
    for (ThreadCode code : program.threads()) {
      registers.clear();
      labels.clear();
      code.registers().forEach((name, value) -> registers.put(name, constant(value)));
      visit(code.body());
      thread++;
    }
  }

  boolean mayMatter(Clause clause) {
    for (int i = 0; !opaque && i < sites.size(); i++) {
      Site first = sites.get(i);
      if (clause.row().matches(first.kind(), first.tags())) {
        for (int j = i + 1; j < sites.size() && sites.get(j).thread() == first.thread(); j++) {
          Site second = sites.get(j);
          if (clause.column().matches(second.kind(), second.tags())
              && mayOrder(clause.word(), i, second)) {
            return true;
          }
        }
      }
    }
    return opaque;
  }

  private boolean mayOrder(Word word, int index, Site second) {
    Site first = sites.get(index);
    boolean depends =
        second.operands().producers().get(index)
            && (first.kind() != Kind.OP || first.operands().fed() || holdsOps);
    return switch (word) {
      case INDEP -> depends;
      case DISTINCT -> depends || mayAlias(first, second);
      case ALIAS, FORWARD, COHERENT, OBSERVED, PAIRED, HAZARD, PIECEWISE -> mayAlias(first, second);
      case ADDRESS -> !first.address().producers().isEmpty();
      case PICKED, PICKED_ONWARD -> picks;
      default -> true;
    };
  }

  private static boolean mayAlias(Site first, Site second) {
    Set<String> one = first.address().locations();
    Set<String> other = second.address().locations();
    return one.contains(ANY) || other.contains(ANY) || !Collections.disjoint(one, other);
  }

  private void visit(List<Instruction> block) {
    for (Instruction instruction : block) {
      if (instruction instanceof Instruction.Op op) {
        assign(op.register(), op(flow(op.value())));
      } else if (instruction instanceof Instruction.Load load) {
        assign(load.register(), access(Kind.LOAD, load.tags(), load.address(), null));
      } else if (instruction instanceof Instruction.Store store) {
        assign(store.status(), access(Kind.STORE, store.tags(), store.address(), store.value()));
      } else if (instruction instanceof Instruction.Fence fence) {
        add(Kind.FENCE, fence.tags(), Flow.NONE, Flow.NONE);
      } else if (instruction instanceof Instruction.Label label) {
        labels.add(label.name());
      } else if (instruction instanceof Instruction.Goto jump) {
        opaque |= labels.contains(jump.label());
        add(Kind.BRANCH, Set.of(), Flow.NONE, operand(jump.condition()));
      } else if (instruction instanceof Instruction.Atomic atomic) {
        add(Kind.TRANS, atomic.tags(), Flow.NONE, Flow.NONE);
        visit(atomic.body());
        add(Kind.COMMIT, atomic.tags(), Flow.NONE, Flow.NONE);
      } else {
        opaque |=
            !(instruction instanceof Instruction.Select
                || instruction instanceof Instruction.Attempt
                || instruction instanceof Instruction.Either);
        instruction.blocks().forEach(this::visit);
      }
    }
  }

  private Flow access(Kind kind, Set<String> tags, Expr address, @Nullable Expr value) {
    Flow place = operand(address);
    return new Flow(add(kind, tags, place, place.or(operand(value))), Set.of(ANY), true);
  }

  /** An operand that is more than a constant or a register is an Op of its own. */
  private Flow operand(@Nullable Expr operand) {
    if (operand == null) {
      return Flow.NONE;
    }
    boolean simple = operand instanceof Expr.Constant || operand instanceof Expr.Register;
    return simple ? flow(operand) : op(flow(operand));
  }

  private Flow op(Flow operands) {
    BitSet self = add(Kind.OP, Set.of(), Flow.NONE, operands);
    return new Flow(self, operands.locations(), operands.fed());
  }

  private Flow flow(Expr expr) {
    if (expr instanceof Expr.Register register) {
      return registers.getOrDefault(register.name(), Flow.NONE);
    } else if (expr instanceof Expr.Constant constant) {
      return constant(constant.value());
    } else if (expr instanceof Expr.Cast cast) {
      return flow(cast.operand());
    } else if (expr instanceof Expr.Picked picked) {
      picks = true;
      return flow(picked.value()).or(flow(picked.guard()));
    } else if (expr instanceof Expr.Binary binary) {
      Flow both = flow(binary.left()).or(flow(binary.right()));
      boolean truth = binary.operator() == Operator.NE || binary.operator() == Operator.EQ;
      return truth ? new Flow(both.producers(), Set.of(), both.fed()) : both;
    }
    opaque = true;
    return Flow.NONE;
  }

  private static Flow constant(Value value) {
    return value instanceof Value.Address address
        ? new Flow(new BitSet(), Set.of(address.location()), false)
        : Flow.NONE;
  }

  private void assign(@Nullable String register, Flow value) {
    if (register != null) {
      registers.merge(register, value, Flow::or);
    }
  }

  private BitSet add(Kind kind, Set<String> tags, Flow address, Flow operands) {
    BitSet self = new BitSet();
    self.set(sites.size());
    sites.add(new Site(thread, kind, tags, address, operands));
    return self;
  }
}
