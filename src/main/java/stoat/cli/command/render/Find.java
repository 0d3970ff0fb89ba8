package stoat.cli.command.render;

import java.util.Collection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoat.cli.terminal.ExitStatus;
import stoat.report.diagram.Album;
import stoat.report.html.Subject;
import stoat.report.output.Words;
import stoat.work.Deadline;

/**
 * What a search has found to draw.
 *
 * @param tally says what was drawn, given that part of the album
 * @param subject what the report says of it; may be null for any other format
 * @param notes what the user should know of it, a sentence each
 * @param deadline when drawing must end too
 */
record Find(
    String test,
    String model,
    Album album,
    Function<Album, String> tally,
    @Nullable Subject subject,
    Collection<String> notes,
    ExitStatus status,
    Deadline deadline) {
  /** {@code and 2 violations}, or nothing. */
  static String andViolations(Album album) {
    int count = album.violations().size();
    return count == 0 ? "" : " and " + Words.count(count, "violation");
  }
}
