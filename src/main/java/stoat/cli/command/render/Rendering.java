package stoat.cli.command.render;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import stoat.cli.files.RenderOutput;
import stoat.cli.terminal.ExitStatus;
import stoat.report.diagram.Album;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Frame;
import stoat.report.html.HtmlReport;
import stoat.report.layout.Dot;
import stoat.report.layout.Easel;
import stoat.report.layout.GraphvizLayout;
import stoat.report.layout.GridLayout;
import stoat.report.output.Words;
import stoat.report.picture.Composer;
import stoat.report.picture.PictureFiles;
import stoat.work.Deadline;
import stoat.work.Progress;

/** Draws an album for as long as there is time. What answers the test's question comes first. */
final class Rendering {
  /** Drawing gets this long even if the searches took all the time, so that they were of use. */
  private static final Duration GRACE = Duration.ofMillis(400);

  private final Album album;
  private final Frame frame;
  private final RenderOptions options;
  private final Deadline deadline;
  private final Dot dot;
  private final Easel easel;

  /** The names of the figures that are finished. */
  private final Set<String> drawn = new LinkedHashSet<>();

  private int missing;

  Rendering(Album album, Frame frame, RenderOptions options, int jobs, Deadline deadline) {
    this.album = album;
    this.frame = frame;
    this.options = options;
    this.deadline = deadline;
    Deadline grace = new Deadline(GRACE, new Progress());
    BooleanSupplier late = () -> deadline.hasPassed() && grace.hasPassed();
    dot = new Dot("dot", late);
    easel =
        new Easel(options.graphviz() ? new GraphvizLayout(dot) : new GridLayout(late), jobs, late);
  }

  /** The content of each picture's file, by its name. */
  Map<String, byte[]> pictures() throws IOException {
    PictureFiles files = new PictureFiles(options.format(), frame, easel, dot);
    note(album.exhibitFigures(), files.addEach(album.exhibitFigures()));
    add(files, "violations", album.violationFigures(true));
    add(files, "graphs", album.graphFigures());
    return files.files();
  }

  /** The content of the report's file, by its name. */
  Map<String, byte[]> report(HtmlReport report) throws IOException {
    List<Figure> figures = new ArrayList<>(album.exhibitFigures());
    figures.addAll(album.violationFigures(false));
    figures.addAll(album.graphFigures());
    Composer composer = new Composer(new Frame(frame.test(), frame.model(), false, frame.legend()));
    List<String> pictures =
        easel.each(figures, (figure, drawing) -> composer.svg(List.of(figure), List.of(drawing)));
    note(figures, pictures.size());
    Map<String, String> byName = new HashMap<>();
    for (int i = 0; i < pictures.size(); i++) {
      byName.put(figures.get(i).name(), pictures.get(i));
    }
    String page = report.write(finished(), byName, notes());
    return Map.of(RenderOutput.REPORT, page.getBytes(StandardCharsets.UTF_8));
  }

  private void add(PictureFiles files, String sheet, List<Figure> all) throws IOException {
    note(all, options.sheet() ? files.addSheet(sheet, all) : files.addEach(all));
  }

  private void note(List<Figure> figures, int finished) {
    figures.subList(0, finished).forEach(figure -> drawn.add(figure.name()));
    missing += figures.size() - finished;
  }

  private Album finished() {
    return album.only(figure -> drawn.contains(figure.name()));
  }

  /** What was drawn: {@code SB under sc: 3 graphs and 1 violation}. */
  String summary(Function<Album, String> tally) {
    return frame.test() + " under " + frame.model() + ": " + tally.apply(finished());
  }

  /** What was not. */
  List<String> notes() {
    if (missing == 0) {
      return List.of();
    }
    return List.of(
        (deadline.progress.cancelled() ? "Interrupted" : "Time ran out")
            + " while drawing: "
            + Words.count(missing, "more picture")
            + (missing == 1 ? " was" : " were")
            + " not drawn.");
  }

  ExitStatus status() {
    return missing == 0 ? ExitStatus.OK : ExitStatus.CUT_SHORT;
  }
}
