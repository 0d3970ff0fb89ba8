package stoat.trace.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Kin;

/** The reasons to forbid a trace that are no cycle of ⊏. */
final class Defects {
  private Defects() {}

  /** A Load that reads what an abort hides, or fails to read its aborted transaction's Store. */
  static Optional<String> unseenSource(Kin kin, Cast cast) {
    Events events = kin.events();
    for (int load = 0; load < events.size(); load++) {
      int source = events.source(load);
      int own = events.isLoad(load) ? kin.ownStore(load) : Kin.NONE;
      if (source >= 0 && !kin.countsFor(source, load)) {
        return Optional.of(
            reads(cast, load)
                + ", a Store of the transaction of "
                + cast.node(kin.unit(source))
                + ", which aborts; nobody outside an aborted transaction sees its Stores");
      } else if (own != Kin.NONE && own != source && events.is(own, Events.ABORTED)) {
        return Optional.of(
            reads(cast, load)
                + ", but a Load in an aborted transaction reads that transaction's latest Store to"
                + " its address, here "
                + cast.node(own));
      }
    }
    return Optional.empty();
  }

  /** A cycle of sources and uses. */
  static Optional<String> thinAir(Kin kin, Cast cast) {
    BitSet cleared = new BitSet();
    for (int event = 0; kin.events().hasResponses() && event < kin.events().size(); event++) {
      List<Integer> cycle = cycleBehind(kin, event, cleared);
      List<String> steps = new ArrayList<>();
      for (int i = 0; i < cycle.size(); i++) {
        int at = cycle.get(i);
        int next = cycle.get((i + 1) % cycle.size());
        steps.add(
            kin.events().source(at) == next
                ? reads(cast, at)
                : cast.node(at) + " begins after " + cast.node(next) + " has ended");
      }
      if (!steps.isEmpty()) {
        return Optional.of("a value comes out of thin air: " + String.join(", ", steps));
      }
    }
    return Optional.empty();
  }

  /** Walks back along what each event needs. Each event of the result needs the next. */
  private static List<Integer> cycleBehind(Kin kin, int start, BitSet cleared) {
    Events events = kin.events();
    List<Integer> path = new ArrayList<>(List.of(start));
    IntList cursors = new IntList();
    cursors.add(0);
    while (!path.isEmpty()) {
      int at = path.get(path.size() - 1);
      int need = cursors.pop();
      while (need < events.size()
          && (cleared.get(need)
              || !(events.source(at) == need
                  || (kin.isEarlier(need, at) && events.uses(at, need))))) {
        need++;
      }
      if (need == events.size()) {
        cleared.set(path.remove(path.size() - 1));
      } else if (path.contains(need)) {
        return path.subList(path.indexOf(need), path.size());
      } else {
        cursors.add(need + 1);
        cursors.add(0);
        path.add(need);
      }
    }
    return List.of();
  }

  private static String reads(Cast cast, int load) {
    return cast.node(load) + " reads " + cast.sourceOf(load);
  }
}
