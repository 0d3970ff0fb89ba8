package stoat.report.picture;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Frame;
import stoat.report.layout.Dot;
import stoat.report.layout.Drawing;
import stoat.report.layout.Easel;
import stoat.report.layout.OutOfTime;

/**
 * Makes the files for figures, in one format: {@code svg}, {@code tikz}, {@code dot}, {@code png}
 * or {@code pdf}.
 */
public final class PictureFiles {
  private final String format;
  private final Frame frame;
  private final Easel easel;
  private final Dot dot;
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  public PictureFiles(String format, Frame frame, Easel easel, Dot dot) {
    this.format = format;
    this.frame = frame;
    this.easel = easel;
    this.dot = dot;
  }

  /** Adds a file for each figure, and returns for how many there was time. */
  public int addEach(List<Figure> figures) throws IOException {
    List<byte[]> made =
        easel.each(figures, (figure, drawing) -> content(List.of(figure), List.of(drawing)));
    for (int i = 0; i < made.size(); i++) {
      files.put(fileName(figures.get(i).name()), made.get(i));
    }
    return made.size();
  }

  /** Adds one file with all the figures, and returns for how many there was time. */
  public int addSheet(String name, List<Figure> figures) throws IOException {
    List<Drawing> drawings = easel.each(figures, (figure, drawing) -> drawing);
    try {
      if (!drawings.isEmpty()) {
        files.put(fileName(name), content(figures.subList(0, drawings.size()), drawings));
      }
      return drawings.size();
    } catch (OutOfTime e) {
      return 0;
    }
  }

  /** The content of each file, by its name. */
  public Map<String, byte[]> files() {
    return files;
  }

  private String fileName(String name) {
    return name + "." + (format.equals("tikz") ? "tex" : format);
  }

  private byte[] content(List<Figure> figures, List<Drawing> drawings) throws IOException {
    String text =
        switch (format) {
          case "svg" -> new Composer(frame).svg(figures, drawings);
          case "tikz" -> new Composer(frame).tikz(figures, drawings);
          default -> new DotWriter(frame).write(figures, drawings);
        };
    return switch (format) {
      // At the screen's own resolution the second line of a box is blurred.
      case "png" -> dot.draw(text, format, figures.size() == 1 ? "-Gdpi=144" : "-Gdpi=96");
      case "pdf" -> dot.draw(text, format);
      default -> text.getBytes(StandardCharsets.UTF_8);
    };
  }
}
