package stoat.report.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Palette;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;
import stoat.report.diagram.Stroke;
import stoat.report.diagram.Typeface;

/** The key to the marks that some figures use, and to no others. */
final class Legend {
  private static final double SAMPLE = 30;
  private static final double SPACE = 14;
  private static final double LINE = 17;

  private static final Map<String, String> HERD =
      Map.of("rf", "rf: reads from", "co", "co: coherence order", "fr", "fr: from-read");

  private final List<List<Entry>> lines = new ArrayList<>();

  /** What a mark is. A note has none. */
  enum Mark {
    ARROW,
    RED_ARROW,
    TRANSACTION,
    ABORTED,
    SHADED,
    NONE
  }

  /** A mark and what it means; an arrow has a stroke. */
  record Entry(Mark mark, @Nullable Stroke stroke, String meaning) {
    double indent() {
      return mark == Mark.NONE ? 0 : SAMPLE + 6;
    }

    double width() {
      return indent() + Typeface.LEGEND.roomFor(meaning);
    }
  }

  /** Breaks the entries into lines, none wider than {@code width} unless one entry is. */
  Legend(List<Figure> figures, double width) {
    addLines(marks(figures), width);
    addLines(
        figures.stream()
            .flatMap(figure -> figure.diagram().notes().stream())
            .distinct()
            .map(note -> new Entry(Mark.NONE, null, note))
            .toList(),
        width);
  }

  /** Lines of about equal length. */
  private void addLines(List<Entry> entries, double width) {
    for (int count = 1; count <= entries.size(); count++) {
      int perLine = (entries.size() + count - 1) / count;
      List<List<Entry>> tried = new ArrayList<>();
      for (int i = 0; i < entries.size(); i += perLine) {
        tried.add(entries.subList(i, Math.min(entries.size(), i + perLine)));
      }
      if (perLine == 1 || tried.stream().allMatch(line -> width(line) <= width)) {
        lines.addAll(tried);
        return;
      }
    }
  }

  private static List<Entry> marks(List<Figure> figures) {
    List<Arc> arcs =
        figures.stream().flatMap(f -> f.diagram().arcs().stream()).filter(Arc::stays).toList();
    List<Entry> entries = new ArrayList<>();
    for (Stroke stroke : Stroke.values()) {
      Map<String, List<Arc>> byName = new TreeMap<>();
      for (Arc arc : arcs) {
        if (arc.stroke() == stroke) {
          boolean named = stroke != Stroke.LOCAL && stroke != Stroke.FORWARDED;
          String name = named ? HERD.getOrDefault(arc.label().replaceFirst(" .*", ""), "") : "";
          byName.computeIfAbsent(name, key -> new ArrayList<>()).add(arc);
        }
      }
      byName.forEach((name, alike) -> entries.add(arrow(stroke, name, alike)));
    }
    if (arcs.stream().anyMatch(Arc::onCycle)) {
      entries.add(new Entry(Mark.NONE, null, "red: the cycle"));
    }
    figures.stream()
        .flatMap(figure -> figure.diagram().transactions().stream())
        .map(members -> members.get(0).aborted())
        .distinct()
        .sorted()
        .forEach(
            aborted ->
                entries.add(
                    aborted
                        ? new Entry(Mark.ABORTED, null, "aborted")
                        : new Entry(Mark.TRANSACTION, null, "transaction")));
    if (figures.stream().anyMatch(figure -> !figure.shaded().isEmpty())) {
      entries.add(new Entry(Mark.SHADED, null, "rolled back"));
    }
    return entries;
  }

  /** The sample is red if the picture has such arrows in no other colour. */
  private static Entry arrow(Stroke stroke, String name, List<Arc> arcs) {
    String letters =
        arcs.stream().map(Arc::label).distinct().sorted().collect(Collectors.joining(", "));
    String meaning = stroke.meaning() + (stroke == Stroke.RULE ? " " + letters : "");
    Mark mark = arcs.stream().allMatch(Arc::onCycle) ? Mark.RED_ARROW : Mark.ARROW;
    return new Entry(mark, stroke, name.isEmpty() ? meaning : name);
  }

  private static double width(List<Entry> line) {
    return line.stream().mapToDouble(entry -> entry.width() + SPACE).sum() - SPACE;
  }

  double width() {
    return lines.stream().mapToDouble(Legend::width).max().orElse(0);
  }

  List<List<Entry>> lines() {
    return lines;
  }

  double height() {
    return lines.isEmpty() ? 0 : lines.size() * LINE + 10;
  }

  void draw(Canvas canvas, double centre, double top) {
    Painter painter = new Painter(canvas);
    canvas.begin("legend", "", 0);
    double y = top + 10 + LINE / 2;
    for (List<Entry> line : lines) {
      double x = centre - width(line) / 2;
      for (Entry entry : line) {
        sample(canvas, entry, new Rect(x, y - 6, x + SAMPLE, y + 6));
        boolean note = entry.mark() == Mark.NONE;
        Point at = new Point(x + (note ? entry.width() / 2 : entry.indent()), y + 4);
        painter.text(Typeface.LEGEND, at, note, entry.meaning());
        x += entry.width() + SPACE;
      }
      y += LINE;
    }
    canvas.end();
  }

  private static void sample(Canvas canvas, Entry entry, Rect place) {
    Stroke stroke = entry.stroke();
    if (stroke != null) {
      boolean red = entry.mark() == Mark.RED_ARROW;
      Point left = new Point(place.left(), place.centre().y());
      canvas.begin(Painter.role(stroke, red), "", 0);
      new Painter(canvas).arrow(Curve.line(left, left.plus(SAMPLE, 0)), stroke, red);
      canvas.end();
    } else if (entry.mark() == Mark.SHADED) {
      canvas.rect("shade", place, 3, Palette.SHADE, Canvas.Pen.thin(Palette.INK));
    } else if (entry.mark() != Mark.NONE) {
      new Painter(canvas).transaction(place, entry.mark() == Mark.ABORTED);
    }
  }
}
