package stoat.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Time against graphs, both on a log scale: a panel for each family, and one for the legend. */
final class Plot {
  private static final int PANEL_WIDTH = 300;
  private static final int PANEL_HEIGHT = 240;
  private static final int LEFT = 56;
  private static final int TOP = 28;
  private static final int WIDTH = 228;
  private static final int HEIGHT = 168;
  private static final int GRAPH_DECADES = 8;
  private static final int TIME_DECADES = 5;
  private static final List<String> GRAPHS = List.of("1", "100", "10⁴", "10⁶", "10⁸");
  private static final List<String> TIMES = List.of("0.01", "0.1", "1", "10", "100", "1000");

  /** Colour and dashes both differ, for greyscale. */
  private record Pen(String colour, String dashes) {}

  private static final Map<Tool, Pen> PENS =
      Map.of(
          Tool.STOAT, new Pen("#000000", "none"),
          Tool.GENMC, new Pen("#0072b2", "8 4"),
          Tool.NIDHUGG, new Pen("#009e73", "2 3"),
          Tool.HERD7, new Pen("#d55e00", "9 3 2 3"));

  private final StringBuilder svg = new StringBuilder();

  private Plot() {}

  static String of(List<Sweep> sweeps) {
    Plot plot = new Plot();
    plot.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
            + " font-size='11'>",
        3 * PANEL_WIDTH, (sweeps.size() / 3 + 1) * PANEL_HEIGHT);
    plot.add("<rect width='100%%' height='100%%' fill='white'/>");
    for (int i = 0; i <= sweeps.size(); i++) {
      plot.add(
          "<g transform='translate(%d %d)'>",
          i % 3 * PANEL_WIDTH + LEFT, i / 3 * PANEL_HEIGHT + TOP);
      if (i < sweeps.size()) {
        plot.axes(sweeps.get(i).family());
        plot.lines(sweeps.get(i));
      } else {
        plot.legend(sweeps.get(0));
      }
      plot.add("</g>");
    }
    plot.add("</svg>");
    return plot.svg.toString();
  }

  private void axes(Family family) {
    add("<text y='-9' font-size='13' font-weight='bold'>%s</text>", family);
    for (int i = 0; i < GRAPHS.size(); i++) {
      double x = x(Math.pow(100, i));
      add("<path d='M%.1f 0V%d' stroke='#ddd'/>", x, HEIGHT);
      add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x, HEIGHT + 15, GRAPHS.get(i));
    }
    for (String time : TIMES) {
      double y = y(Double.parseDouble(time));
      add("<path d='M0 %.1fH%d' stroke='#ddd'/>", y, WIDTH);
      add("<text x='-5' y='%.1f' text-anchor='end'>%s</text>", y + 4, time);
    }
    add("<text x='%d' y='%d' text-anchor='middle'>graphs</text>", WIDTH / 2, HEIGHT + 30);
    add(
        "<text transform='rotate(-90)' x='%d' y='-38' text-anchor='middle'>seconds</text>",
        -HEIGHT / 2);
  }

  private void lines(Sweep sweep) {
    for (Tool tool : sweep.timings().keySet()) {
      StringBuilder points = new StringBuilder();
      for (Map.Entry<Integer, Timing> entry : sweep.timings().get(tool).entrySet()) {
        double x = x(sweep.family().graphs(entry.getKey()));
        double y = y(entry.getValue().seconds());
        points.append(String.format(Locale.ROOT, " %.1f,%.1f", x, y));
        add("<circle cx='%.1f' cy='%.1f' r='2.2' fill='%s'/>", x, y, PENS.get(tool).colour());
      }
      line(tool, points.toString().strip());
    }
  }

  private void legend(Sweep sweep) {
    int y = 30;
    for (Tool tool : sweep.timings().keySet()) {
      line(tool, "10," + y + " 60," + y);
      add("<text x='70' y='%d' font-size='13'>%s</text>", y + 4, tool);
      y += 24;
    }
  }

  private void line(Tool tool, String points) {
    add(
        "<polyline points='%s' fill='none' stroke='%s' stroke-dasharray='%s' stroke-width='1.8'/>",
        points, PENS.get(tool).colour(), PENS.get(tool).dashes());
  }

  private static double x(double graphs) {
    return WIDTH * Math.log10(graphs) / GRAPH_DECADES;
  }

  private static double y(double seconds) {
    return HEIGHT * (1 - Math.log10(Math.max(1, seconds * 100)) / TIME_DECADES);
  }

  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
