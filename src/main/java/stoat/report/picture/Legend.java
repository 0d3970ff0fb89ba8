package stoat.report.picture;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Palette;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;
import stoat.report.diagram.Stroke;

/** The key to the marks that some figures use. */
final class Legend {
  private static final double SAMPLE = 30;
  private static final double SPACE = 16;
  private static final double LINE = 18;

  private final List<List<Entry>> lines = new ArrayList<>();

  /** A mark: an edge if it has a stroke, or else a box. */
  record Entry(String meaning, @Nullable Stroke stroke) {
    static final Entry CYCLE = new Entry("cycle", Stroke.LOCAL);
    static final Entry TRANSACTION = new Entry("transaction", null);
    static final Entry ABORTED = new Entry("aborted", null);
    static final Entry SHADED = new Entry("rolled back", null);

    double width() {
      return SAMPLE + 6 + Canvas.Font.SMALL.width(meaning);
    }
  }

  /** Breaks the entries into lines of about equal length, none wider than {@code width}. */
  Legend(List<Entry> entries, double width) {
    int perLine = entries.size();
    for (int count = 1; perLine > 0; count++) {
      perLine = (entries.size() + count - 1) / count;
      lines.clear();
      for (int i = 0; i < entries.size(); i += perLine) {
        lines.add(entries.subList(i, Math.min(entries.size(), i + perLine)));
      }
      if (perLine == 1 || lines.stream().allMatch(line -> width(line) <= width)) {
        break;
      }
    }
  }

  static List<Entry> entries(List<Figure> figures) {
    List<Arc> arcs = figures.stream().flatMap(f -> f.diagram().arcs().stream()).toList();
    List<Entry> entries = new ArrayList<>();
    arcs.stream()
        .map(Arc::stroke)
        .distinct()
        .sorted()
        .forEach(stroke -> entries.add(new Entry(stroke.meaning(), stroke)));
    if (arcs.stream().anyMatch(Arc::onCycle)) {
      entries.add(Entry.CYCLE);
    }
    figures.stream()
        .flatMap(figure -> figure.diagram().transactions().stream())
        .map(members -> members.get(0).aborted())
        .distinct()
        .sorted()
        .forEach(aborted -> entries.add(aborted ? Entry.ABORTED : Entry.TRANSACTION));
    if (figures.stream().anyMatch(figure -> !figure.shaded().isEmpty())) {
      entries.add(Entry.SHADED);
    }
    return entries;
  }

  private static double width(List<Entry> line) {
    return line.stream().mapToDouble(entry -> entry.width() + SPACE).sum() - SPACE;
  }

  List<List<Entry>> lines() {
    return lines;
  }

  double height() {
    return lines.isEmpty() ? 0 : lines.size() * LINE + 10;
  }

  void draw(Canvas canvas, double centre, double top) {
    canvas.open("g", "class", "legend");
    double y = top + 10 + LINE / 2;
    for (List<Entry> line : lines) {
      double x = centre - width(line) / 2;
      for (Entry entry : line) {
        sample(canvas, entry, new Rect(x, y - 6, x + SAMPLE, y + 6));
        Point middle = new Point(x + (entry.width() + SAMPLE + 6) / 2, y + 4);
        canvas.text(Canvas.Font.SMALL, middle, entry.meaning());
        x += entry.width() + SPACE;
      }
      y += LINE;
    }
    canvas.close("g");
  }

  private static void sample(Canvas canvas, Entry entry, Rect place) {
    Stroke stroke = entry.stroke();
    if (stroke != null) {
      boolean cycle = entry.equals(Entry.CYCLE);
      double y = place.centre().y();
      canvas.open("g", "class", SvgWriter.classes(stroke, cycle));
      canvas.arrow(
          Curve.line(new Point(place.left(), y), new Point(place.right(), y)), stroke, cycle);
      canvas.close("g");
    } else if (entry.equals(Entry.SHADED)) {
      canvas.rect("shade", place, 3, Palette.SHADE, Palette.INK, "");
    } else {
      canvas.transaction(place, entry.equals(Entry.ABORTED));
    }
  }
}
