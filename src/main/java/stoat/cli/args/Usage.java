package stoat.cli.args;

import java.util.List;

/**
 * What a command takes. Parsing, help, completion and the man pages are all made from this.
 *
 * @param operands as the synopsis shows them: {@code PATH...}
 * @param summary one line
 * @param details further paragraphs, with line ends between them
 * @param examples whole command lines
 */
public record Usage(
    String operands, String summary, String details, List<Option> options, List<String> examples) {}
