package stoat.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.program.Instruction;
import stoat.program.NodeNames;
import stoat.program.Program;
import stoat.program.ThreadCode;
import stoat.rewrite.Rewriting;

/** The places where a fence can go: after each statement that makes a Load-Store node. */
final class FencePlaces {
  private final Program program;
  private final List<Node> nodes = new ArrayList<>();

  /** The last instruction of each such statement, and the number of its place. */
  private final IdentityHashMap<Instruction, Integer> anchors = new IdentityHashMap<>();

  FencePlaces(Program program) {
    this.program = program;
    for (int thread = 0; thread < program.threads().size(); thread++) {
      ThreadCode code = program.threads().get(thread);
      scan(code.body(), thread, new NodeNames(code));
    }
  }

  int size() {
    return nodes.size();
  }

  /** The program with a full fence at each of the chosen places. */
  Program fenced(BitSet chosen) {
    return Rewriting.apply(
        program,
        (original, rewritten) -> {
          Integer place = anchors.get(original);
          return place != null && chosen.get(place)
              ? List.of(rewritten, new Instruction.Fence(original.origin().unlabelled(), Set.of()))
              : List.of(rewritten);
        });
  }

  /** The node that a place follows: the witness's own, or else one with the id -1. */
  Node node(int place, Execution witness) {
    Node named = nodes.get(place);
    return witness.nodes().stream()
        .filter(node -> node.name().equals(named.name()))
        .findFirst()
        .orElse(named);
  }

  private void scan(List<Instruction> block, int thread, NodeNames names) {
    Instruction last = null;
    for (int i = 0; i < block.size(); i++) {
      Instruction instruction = block.get(i);
      if (Rewriting.isExpansion(instruction)) {
        last = lastNode(instruction, last);
      } else {
        instruction.blocks().forEach(inner -> scan(inner, thread, names));
        last = kind(instruction) != null ? instruction : last;
      }
      if (last != null
          && (i + 1 == block.size() || !Rewriting.isSameStatement(instruction, block.get(i + 1)))) {
        Kind kind = Objects.requireNonNull(kind(last));
        String name = kind == Kind.COMMIT ? NodeNames.commit(names.of(last)) : names.of(last);
        anchors.put(instruction, nodes.size());
        nodes.add(
            new Node(
                -1,
                name,
                kind,
                thread,
                null,
                null,
                Set.of(),
                -1,
                false,
                last.origin().position(),
                last.origin().text()));
        last = null;
      }
    }
  }

  private static @Nullable Instruction lastNode(
      Instruction instruction, @Nullable Instruction before) {
    if (kind(instruction) != null) {
      return instruction;
    }
    Instruction last = before;
    for (List<Instruction> block : instruction.blocks()) {
      for (Instruction inner : block) {
        last = lastNode(inner, last);
      }
    }
    return last;
  }

  private static @Nullable Kind kind(Instruction instruction) {
    if (instruction instanceof Instruction.Load) {
      return Kind.LOAD;
    } else if (instruction instanceof Instruction.Store) {
      return Kind.STORE;
    }
    return instruction instanceof Instruction.Atomic ? Kind.COMMIT : null;
  }
}
