package stoat.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** One family at growing sizes, with the timings of each tool by size. */
record Sweep(Family family, Map<Tool, NavigableMap<Integer, Timing>> timings) {
  /** The tools take turns at each size, so that a drift in the machine's speed hits them alike. */
  static Sweep run(Family family, Setup setup) throws IOException, InterruptedException {
    Sweep sweep = new Sweep(family, new EnumMap<>(Tool.class));
    List<Tool> going = new ArrayList<>(setup.programs().keySet());
    going.forEach(tool -> sweep.timings.put(tool, new TreeMap<>()));
    going.removeIf(tool -> !tool.runs(family));
    for (int size : family.sizes) {
      List<String> row =
          new ArrayList<>(List.of(family + "-" + size, Markdown.count(family.graphs(size))));
      going.removeIf(tool -> tool.isPeer() && size > family.largestForPeers);
      boolean any = !going.isEmpty();
      for (Tool tool : setup.programs().keySet()) {
        row.add(going.contains(tool) ? sweep.measure(tool, size, setup, going) : "");
      }
      if (any) {
        Markdown.row(row);
      }
    }
    return sweep;
  }

  private String measure(Tool tool, int size, Setup setup, List<Tool> going)
      throws IOException, InterruptedException {
    List<String> command = tool.command(setup, family, size);
    // The ratio rests on the peer that lasts longest, so that one is given more time.
    boolean lastPeer = tool.isPeer() && going.stream().filter(Tool::isPeer).count() == 1;
    double timeout = setup.timeout() * (lastPeer ? 4 : 1);
    Optional<Timing> timing = Timing.of(command, setup, setup.runs(), timeout);
    if (timing.isEmpty() || timing.get().seconds() >= setup.enough()) {
      going.remove(tool);
    }
    if (timing.isEmpty()) {
      return "over " + Math.round(timeout) + " s";
    }
    tool.check(timing.get(), family, size);
    timings.get(tool).put(size, timing.get());
    return timing.get().toString();
  }

  /** Against the fastest peer, at the largest size that both finished. */
  Optional<List<String>> againstPeers() {
    NavigableMap<Integer, Timing> own = timings.get(Tool.STOAT);
    for (int size : own.descendingKeySet()) {
      Optional<Tool> fastest =
          timings.keySet().stream()
              .filter(tool -> tool.isPeer() && timings.get(tool).containsKey(size))
              .min(Comparator.comparingDouble(tool -> timings.get(tool).get(size).seconds()));
      if (fastest.isPresent()) {
        Timing peer = timings.get(fastest.get()).get(size);
        return Optional.of(
            List.of(
                family + "-" + size,
                Markdown.count(family.graphs(size)),
                own.get(size).toString(),
                fastest.get() + ": " + peer,
                Markdown.number(peer.seconds() / own.get(size).seconds())));
      }
    }
    return Optional.empty();
  }

  /** At the largest size: the time per graph, against 1/100 of the graphs. */
  List<String> scaling() {
    NavigableMap<Integer, Timing> own = timings.get(Tool.STOAT);
    int large = own.lastKey();
    int small = own.firstKey();
    for (int size : own.keySet()) {
      small = 100 * family.graphs(size) <= family.graphs(large) ? size : small;
    }

    return List.of(
        family + "-" + large,
        Markdown.count(family.graphs(large)),
        own.get(large).toString(),
        nanosPerGraph(large),
        nanosPerGraph(small) + " (" + family + "-" + small + ")");
  }

  private String nanosPerGraph(int size) {
    double seconds = timings.get(Tool.STOAT).get(size).seconds();
    return Markdown.count(Math.round(1e9 * seconds / family.graphs(size))) + " ns";
  }
}
