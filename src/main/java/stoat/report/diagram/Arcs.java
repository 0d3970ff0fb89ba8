package stoat.report.diagram;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.execution.Why;

/** The arcs of a diagram. From one box to another it keeps a source, and the most telling other. */
final class Arcs {
  private record Ends(int from, int to) {
    Ends(Arc arc) {
      this(arc.from(), arc.to());
    }
  }

  private final Map<Ends, Arc> sources = new LinkedHashMap<>();
  private final Map<Ends, Arc> others = new LinkedHashMap<>();
  private final boolean sourcesOrder;

  Arcs(boolean sourcesOrder) {
    this.sourcesOrder = sourcesOrder;
  }

  void add(Arc arc) {
    if (arc.from() != arc.to() || arc.edge().from().id() == arc.edge().to().id()) {
      (arc.stroke().ringed() ? sources : others).merge(new Ends(arc), arc, Arcs::better);
    }
  }

  private static Arc better(Arc old, Arc fresh) {
    boolean replaces =
        old.onCycle() == fresh.onCycle()
            ? rank(fresh) < rank(old)
            : restates(old, fresh) || (fresh.onCycle() && !restates(fresh, old));
    return (replaces ? fresh : old).onCycle(old.onCycle() || fresh.onCycle());
  }

  private static int rank(Arc arc) {
    return arc.edge().why() == Why.LOCAL ? 0 : widened(arc) ? 2 : 1;
  }

  private static boolean widened(Arc arc) {
    return arc.edge().why() == Why.D || arc.edge().why() == Why.E;
  }

  /** Whether rule d or e only moved another edge to the ends of instructions that are one box. */
  private static boolean restates(Arc arc, Arc other) {
    return widened(arc)
        && !widened(other)
        && !(arc.edge().from().equals(other.edge().from())
            && arc.edge().to().equals(other.edge().to()));
  }

  /** The arc that the finished graph has between the boxes of this one. */
  @Nullable Arc like(Arc arc) {
    Arc source = sources.get(new Ends(arc));
    Arc other = others.get(new Ends(arc));
    return other == null || (source != null && hides(source, other)) ? source : other;
  }

  /** A source edge always stays. One that orders nothing hides no edge that does. */
  private boolean hides(Arc source, Arc other) {
    return sourcesOrder
        && source.stroke() != Stroke.FORWARDED
        && (!other.onCycle() || restates(other, source));
  }

  List<Arc> list() {
    Map<Ends, Arc> ringed = new LinkedHashMap<>(sources);
    List<Arc> all = new ArrayList<>();
    others.forEach(
        (ends, other) -> {
          Arc source = ringed.get(ends);
          if (source == null || !hides(source, other)) {
            all.add(other);
          } else if (other.onCycle()) {
            ringed.put(ends, source.onCycle(true));
          }
        });
    all.addAll(ringed.values());
    return all;
  }
}
