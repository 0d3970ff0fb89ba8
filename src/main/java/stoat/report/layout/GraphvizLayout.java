package stoat.report.layout;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;

/** A layout by Graphviz: one {@code dot} process places all diagrams, and only their shapes. */
public final class GraphvizLayout implements Layout {
  private final String program;

  /** Runs {@code program}, a name on the PATH or a file, as {@code dot}. */
  public GraphvizLayout(String program) {
    this.program = program;
  }

  @Override
  public List<Drawing> place(List<Diagram> diagrams) throws IOException {
    StringBuilder input = new StringBuilder();
    for (Diagram diagram : diagrams) {
      input
          .append("digraph { graph [" + DotBody.SPACING + "] node [shape=box, fixedsize=true]\n")
          .append("edge [dir=none]\n")
          .append(new DotBody(diagram, "", new Bare()).statements())
          .append("}\n");
    }
    List<String> graphs = List.of(run(input.toString()).split("(?m)^stop\\R", -1));
    if (graphs.size() != diagrams.size() + 1) {
      throw new IOException(program + " did not lay out every graph; try --layout builtin");
    }
    List<Drawing> drawings = new ArrayList<>();
    for (int i = 0; i < diagrams.size(); i++) {
      drawings.add(read(diagrams.get(i), graphs.get(i)));
    }
    return drawings;
  }

  private String run(String input) throws IOException {
    Process process;
    try {
      process =
          new ProcessBuilder(program, "-q", "-Tplain")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      throw new IOException(
          "cannot run "
              + program
              + ": install Graphviz (https://graphviz.org), or use --layout builtin",
          e);
    }
    // dot answers graph by graph, so it must be fed while its output is read.
    CompletableFuture<Void> feeding = CompletableFuture.runAsync(() -> feed(process, input));
    try (InputStream output = process.getInputStream()) {
      return new String(output.readAllBytes(), StandardCharsets.UTF_8).replaceAll("\\\\\\R", "");
    } finally {
      process.destroy();
      feeding.join();
    }
  }

  private static void feed(Process process, String input) {
    try (OutputStream stream = process.getOutputStream()) {
      stream.write(input.getBytes(StandardCharsets.UTF_8));
    } catch (IOException endedEarly) {
      // The missing output reports it.
      process.destroy();
    }
  }

  /** Reads Graphviz's "plain" format: a line for each node and each edge, in inches, y upwards. */
  private Drawing read(Diagram diagram, String plain) throws IOException {
    Map<Integer, Rect> headings = new TreeMap<>();
    Map<Integer, Rect> nodes = new LinkedHashMap<>();
    Map<Integer, Drawing.Route> routes = new TreeMap<>();
    for (String line : plain.lines().toList()) {
      String[] words = line.split(" ", -1);
      if (words[0].equals("node")) {
        Point size = point(words, 4);
        (words[1].startsWith("t") ? headings : nodes)
            .put(
                Integer.parseInt(words[1].substring(1)),
                Rect.around(point(words, 2), size.x(), -size.y()));
      } else if (words[0].equals("edge") && words[words.length - 1].startsWith("#")) {
        int index = Integer.parseInt(words[words.length - 1].substring(1), 16);
        Arc arc = diagram.arcs().get(index);
        int count = Integer.parseInt(words[3]);
        Curve curve =
            new Curve(IntStream.range(0, count).mapToObj(i -> point(words, 4 + 2 * i)).toList());
        routes.put(
            index,
            new Drawing.Route(words[1].equals("n" + arc.from()) ? curve : curve.reversed(), null));
      }
    }
    if (routes.size() != diagram.arcs().size() || nodes.size() != diagram.vertices().size()) {
      throw new IOException(program + " left out part of a graph; try --layout builtin");
    }
    return new Router(
            new Drawing(
                diagram, List.copyOf(headings.values()), nodes, List.copyOf(routes.values())))
        .letter();
  }

  private static Point point(String[] words, int index) {
    return new Point(
        Double.parseDouble(words[index]) * DotBody.POINTS_PER_INCH,
        -Double.parseDouble(words[index + 1]) * DotBody.POINTS_PER_INCH);
  }

  /** No text. The output names no edge, so its colour carries its index. */
  private static final class Bare implements DotBody.Looks {
    @Override
    public String heading(String text) {
      return "label=\"\"";
    }

    @Override
    public String node(Box vertex) {
      return "label=\"\"";
    }

    @Override
    public String edge(int index, Arc arc, boolean backwards) {
      return String.format("color=\"#%06x\"", index);
    }
  }
}
