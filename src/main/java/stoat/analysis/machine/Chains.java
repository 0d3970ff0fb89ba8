package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.analysis.search.Effort;
import stoat.base.Kind;

/**
 * Another thread cannot see every link by itself: not one that stays at one location, nor one that
 * ends at half of a pair. Such a link is tried with another after it, before it, or both.
 */
final class Chains {
  private final Repertoire repertoire;
  private final Contrast contrast;
  private final Effort effort;
  private final List<Sketch> onward = new ArrayList<>();
  private final Map<List<Form>, Set<Form>> joints = new HashMap<>();

  /** {@code links} are those of a forbidding table, the plainest first. */
  Chains(Repertoire repertoire, Contrast contrast, List<Sketch> links, Effort effort) {
    this.repertoire = repertoire;
    this.contrast = contrast;
    this.effort = effort;
    links.stream().filter(link -> !link.returns()).forEach(onward::add);
  }

  /** The longer sketches around a core that still only the forbidding tables order. */
  List<Sketch> around(Sketch core) {
    List<Sketch> middles = new ArrayList<>(List.of(core));
    if (core.returns() || isPair(core.exit())) {
      middles.addAll(joined(core, true));
    }
    List<Sketch> chains = new ArrayList<>(middles.subList(1, middles.size()));
    if ((core.returns() && core.from == Kind.LOAD) || isPair(core.entry())) {
      for (Sketch middle : middles) {
        if (!middle.returns()) {
          chains.addAll(joined(middle, false));
        }
      }
      if (core.returns()) {
        chains.addAll(joined(core, false));
      }
    }
    return chains;
  }

  private static boolean isPair(Move move) {
    Form form = move.form();
    return move.shape().conditional()
        || (form.has(Kind.LOAD) && form.has(Kind.STORE) && !form.has(Kind.TRANS));
  }

  /** Of the links that join in one way and end in one form, the plainest stands for all. */
  private List<Sketch> joined(Sketch middle, boolean after) {
    List<Sketch> chains = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    for (Sketch link : onward) {
      Sketch first = after ? middle : link;
      Sketch second = after ? link : middle;
      if (first.to != second.from) {
        continue;
      }
      for (Form joint : joints(first.exit().form(), second.entry().form())) {
        if (!first.admits(first.last(), joint) || (second.feeds(0) && !joint.produces())) {
          continue;
        }
        Move inner = link.moves.get(after ? 1 : link.last() - 1);
        List<Object> way =
            after
                ? List.of(joint, link.exit().form(), link.to, inner.shape(), link.exit().input())
                : List.of(
                    joint, link.entry().form(), link.from, inner.shape(), link.exit().input());
        if (!seen.contains(way)) {
          effort.spend();
          Sketch chain = first.then(joint, second);
          if (contrast.differ(chain)) {
            seen.add(way);
            chains.add(chain);
          }
        }
      }
    }
    return chains;
  }

  /** The weakest forms that can stand for both of two. */
  private Set<Form> joints(Form one, Form other) {
    return joints.computeIfAbsent(
        List.of(one, other),
        key ->
            new LinkedHashSet<>(
                repertoire.weakest(
                    form ->
                        one.isPartOf(form)
                            && other.isPartOf(form)
                            && (form.produces() || !other.produces()))));
  }
}
