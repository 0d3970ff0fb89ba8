package stoat.report.diagram;

import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import stoat.base.Kind;
import stoat.execution.Node;

/**
 * A node and what is written on it, as in the paper: {@code S5 x,5} and {@code L3 y = 2}.
 *
 * @param prefix a name that does not tell the node's kind; may be empty
 * @param head the kind, or a label that starts with the kind's letter
 * @param detail a second line: the instruction as written, or the node's tags; may be empty
 */
public record Box(Node node, String prefix, String head, String operands, String detail) {
  public static final double SIZE = 13;
  public static final double SMALL = 10.5;
  private static final int LONGEST = 40;

  static Box of(Node node, boolean assembly) {
    String name = Text.clipped(node.name(), LONGEST);
    String kind = node.kind().toString();
    String detail = Text.clipped(detail(node, assembly), LONGEST);
    if (node.kind().isAccess()) {
      String location = Text.clipped(String.valueOf(node.location()), LONGEST);
      String operands = location + (node.kind() == Kind.LOAD ? " = " : ",") + value(node);
      String letter = kind.substring(0, 1);
      if (node.thread() < 0) {
        return new Box(node, "", node.thread() == Node.INIT ? "init" : "final", operands, "");
      }
      return name.startsWith(letter) && !name.contains(".")
          ? new Box(node, "", name, operands, detail)
          : new Box(node, name, letter, operands, detail);
    }
    String head = node.kind() == Kind.COMMIT && node.aborted() ? "Abort" : kind;
    String operands = node.kind() == Kind.OP && node.value() != null ? "= " + value(node) : "";
    return new Box(node, name.replaceFirst("\\.commit$", ""), head, operands, detail);
  }

  private static String value(Node node) {
    return node.value() == null ? "?" : Text.clipped(node.value().toString(), LONGEST);
  }

  private static String detail(Node node, boolean assembly) {
    Set<String> tags = new TreeSet<>(node.tags());
    // A reader may add tags of its own to every Load; only written ones tell nodes apart.
    tags.removeIf(
        tag ->
            node.kind() != Kind.TRANS
                && !node.text().toLowerCase(Locale.ROOT).contains(tag.toLowerCase(Locale.ROOT)));
    return switch (node.kind()) {
      case OP, BRANCH -> node.text();
      case LOAD, STORE, FENCE -> assembly ? node.text() : String.join(" ", tags);
      case TRANS -> assembly ? "" : String.join(" ", tags);
      case COMMIT -> "";
    };
  }

  /** The first line as plain text. */
  public String label() {
    return (prefix + " " + head + " " + operands).strip();
  }

  /** The threads' Loads and Stores stand out from the other nodes. */
  public boolean prominent() {
    return node.thread() >= 0 && node.kind().isAccess();
  }

  public String border(boolean shaded) {
    return prominent() || shaded ? Palette.INK : Palette.FAINT;
  }

  public double width() {
    double first =
        (prefix.isEmpty() ? 0 : Text.width(prefix, SMALL) + 5)
            + Text.boldWidth(head, SIZE)
            + (operands.isEmpty() ? 0 : Text.width(" " + operands, SIZE));
    return 2 * Math.ceil(Math.max(first, Text.monoWidth(detail, SMALL)) / 2) + 16;
  }

  public double height() {
    return detail.isEmpty() ? 26 : 40;
  }
}
