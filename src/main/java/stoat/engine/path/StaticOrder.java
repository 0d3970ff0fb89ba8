package stoat.engine.path;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import stoat.base.Kind;

/** Works out a new node's dependencies, and the part of ≺ (section 2) that its path alone fixes. */
final class StaticOrder {
  private StaticOrder() {}

  static void fill(Cells cells, Vertex vertex) {
    vertex.cellClass = cells.classOf(vertex.step);
    dependencies(vertex);
    ancestors(cells, vertex);
    predecessors(vertex);
    if (vertex.kind.isAccess()) {
      Vertex previous = vertex.previousAccess;
      vertex.aliasesLate = vertex.location == NONE || (previous != null && previous.aliasesLate);
      vertex.orderedBySource = vertex.kind == Kind.LOAD && isOrderedBySource(cells, vertex);
    }
    vertex.gate = vertex.previous == null ? null : vertex.previous.gate;
    if (vertex.kind.isAccess() || vertex.kind == Kind.BRANCH) {
      int words = cells.wordsBeforeStores(vertex);
      vertex.holdsStores =
          (words & (vertex.kind.isAccess() ? Cells.NEVER | Cells.ALIASING : Cells.NEVER)) != 0;
      vertex.gate = (words & Cells.NEVER) != 0 && vertex.kind != Kind.STORE ? vertex : vertex.gate;
    }
    vertex.followsPick =
        !vertex.picks.isEmpty() || (vertex.previous != null && vertex.previous.followsPick);
    vertex.looseDependency =
        !vertex.picks.isEmpty() || (vertex.previous != null && vertex.previous.looseDependency);
    for (Vertex producer : vertex.uses) {
      boolean varies = producer.kind.isAccess() || !producer.feeders.isEmpty();
      vertex.looseDependency |= varies && !vertex.follows(producer);
    }
  }

  private static void dependencies(Vertex vertex) {
    List<Vertex> uses = new ArrayList<>(2);
    List<Vertex> picks = new ArrayList<>(0);
    vertex.address.collect(uses, picks);
    vertex.addressUses = List.copyOf(uses);
    vertex.value.collect(uses, picks);
    vertex.uses = List.copyOf(uses);
    vertex.picks = List.copyOf(picks);
    vertex.inputs = picks.isEmpty() ? vertex.uses : inputs(vertex);
    if (!uses.isEmpty()) {
      vertex.feeders = new BitSet();
      for (Vertex producer : uses) {
        producer.feed(vertex.feeders);
      }
    }
  }

  private static List<Vertex> inputs(Vertex vertex) {
    List<Vertex> inputs = new ArrayList<>(2);
    vertex.address.collectInputs(inputs);
    vertex.value.collectInputs(inputs);
    return List.copyOf(inputs);
  }

  private static void ancestors(Cells cells, Vertex vertex) {
    vertex.ancestors = new BitSet();
    for (Vertex first = vertex.previous; first != null; first = first.previous) {
      if (!vertex.ancestors.get(first.index)
          && (cells.ordering(first, vertex) != 0 || Cells.encloses(first, vertex))) {
        include(vertex.ancestors, first);
      }
      if (!first.addressUses.isEmpty() && (cells.words(first, vertex) & Cells.ADDRESS) != 0) {
        for (Vertex producer : first.addressUses) {
          include(vertex.ancestors, producer);
        }
      }
    }
  }

  private static void predecessors(Vertex vertex) {
    BitSet left = (BitSet) vertex.ancestors.clone();
    int[] slots = new int[2];
    int count = 0;
    for (Vertex first = vertex.previous; first != null && !left.isEmpty(); first = first.previous) {
      if (left.get(first.index) && first.slot != NONE) {
        slots = count == slots.length ? Arrays.copyOf(slots, 2 * count) : slots;
        slots[count++] = first.slot;
        left.andNot(first.ancestors);
      }
      left.clear(first.index);
    }
    vertex.predecessors = Arrays.copyOf(slots, count);
  }

  private static boolean isOrderedBySource(Cells cells, Vertex load) {
    for (Vertex first = load.previousAccess; first != null; first = first.previousAccess) {
      boolean mayAlias =
          first.location == load.location || first.location == NONE || load.location == NONE;
      if (mayAlias && (cells.words(first, load) & Cells.BY_SOURCE) != 0) {
        return true;
      }
    }
    return false;
  }

  private static void include(BitSet ancestors, Vertex ancestor) {
    ancestors.set(ancestor.index);
    ancestors.or(ancestor.ancestors);
  }
}
