package stoat.report.diagram;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import stoat.base.Value;
import stoat.execution.Execution;

/** Chooses which of a test's executions to draw, as a search offers them. */
public final class GraphChoice {
  /** How far a varied choice looks for final states that it has no graph of yet. */
  private static final int MOST_OFFERS = 20_000;

  /** So many nodes are drawn in about a second, and make a page of a megabyte or so. */
  private static final int MOST_NODES = 1500;

  private static final int FEWEST_GRAPHS = 8;

  private final int limit;
  private final boolean varied;
  private final Set<Map<String, Value>> states = new HashSet<>();

  /** By their places among the offers: the first of each state, and the others. */
  private final TreeMap<Integer, Execution> firsts = new TreeMap<>();

  private final TreeMap<Integer, Execution> others = new TreeMap<>();
  private int offers;

  /** If {@code varied}, it takes one of each final state before any other; else the first ones. */
  public GraphChoice(int limit, boolean varied) {
    this.limit = limit;
    this.varied = varied;
  }

  /** Returns whether it wants more. */
  public boolean offer(Execution execution) {
    offers++;
    if (firsts.size() == limit) {
      return false;
    }
    (!varied || states.add(execution.state()) ? firsts : others).put(offers, execution);
    if (firsts.size() + others.size() > limit) {
      others.pollLastEntry();
    }
    return offers <= Math.max(limit, MOST_OFFERS);
  }

  /** Keeps only as many as a page can hold and still open at once. */
  public void trim(Figures.Settings settings) {
    int nodes = 0;
    int kept = 0;
    for (TreeMap<Integer, Execution> part : List.of(firsts, others)) {
      for (int offer : List.copyOf(part.keySet())) {
        if (nodes >= MOST_NODES && kept >= FEWEST_GRAPHS) {
          part.tailMap(offer).clear();
          break;
        }
        nodes += settings.size(Objects.requireNonNull(part.get(offer)));
        kept++;
      }
    }
  }

  /** In the order in which they were offered. */
  public List<Execution> chosen() {
    TreeMap<Integer, Execution> all = new TreeMap<>(firsts);
    all.putAll(others);
    return new ArrayList<>(all.values());
  }

  public boolean leftSomeOut() {
    return offers > firsts.size() + others.size();
  }
}
