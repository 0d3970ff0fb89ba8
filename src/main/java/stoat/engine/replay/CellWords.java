package stoat.engine.replay;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import stoat.engine.graph.Tie;
import stoat.engine.path.Cells;
import stoat.engine.path.Vertex;
import stoat.execution.Node;
import stoat.execution.Reason.Link;
import stoat.execution.Witness;
import stoat.table.Cell;
import stoat.table.Word;

/** Says in words how a table's cell orders two nodes, or why it does not. */
final class CellWords {
  private CellWords() {}

  /** A phrase for one link of ≺. If a cell gives the link, that is added to {@code links}. */
  static String describe(Nodes nodes, Tie tie, List<Link> links) {
    for (Word word : Word.values()) {
      for (Cell cell : nodes.plan.cells.matching(tie.first(), tie.second())) {
        if ((tie.words() & Cells.bit(word)) != 0 && cell.words().contains(word)) {
          links.add(
              new Link(
                  nodes.node(tie.from()),
                  nodes.node(tie.to()),
                  cell.row().toString(),
                  cell.column().toString(),
                  word.toString(),
                  operand(tie)));
          return "by cell "
              + cell.row()
              + "/"
              + cell.column()
              + " ("
              + word
              + (nodes.plan.cells.isImplied(cell)
                  ? ": an attempt that commits is a full fence"
                  : detail(word, tie, nodes))
              + ")";
        }
      }
    }
    return "as a transaction's members lie between its Trans and its Commit";
  }

  private static String operand(Tie tie) {
    if (tie.to().addressUses().contains(tie.from())) {
      return "address";
    }
    return tie.to().uses().contains(tie.from()) ? "value" : "";
  }

  /** What permits {@code second} to run before {@code first}, which is earlier in its thread. */
  static Witness.Reordering reordering(Nodes nodes, Vertex first, Vertex second) {
    Set<Word> words = EnumSet.noneOf(Word.class);
    for (Cell cell : nodes.plan.cells.matching(first, second)) {
      words.addAll(cell.words());
    }
    boolean aliases = nodes.overlap(first, second);
    Set<String> unmet = new LinkedHashSet<>();
    for (Word word : words) {
      switch (word) {
        case INDEP -> unmet.add("there is no dependency");
        case DISTINCT, ALIAS -> unmet.add("the addresses differ");
        case FORWARD ->
            unmet.add(
                aliases ? "the Load reads the Store while it is buffered" : "the addresses differ");
        case COHERENT ->
            unmet.add(
                aliases
                    ? "they have one source, or a Store lies between them"
                    : "the addresses differ");
        default -> {}
      }
    }
    if (second.sibling() != null && second.sibling().firstPart() == first.firstPart()) {
      return new Witness.Reordering(
          nodes.node(first),
          nodes.node(second),
          first.kind + "/" + second.kind,
          "no cell orders the two halves of a pair");
    }
    String says =
        words.isEmpty()
            ? "is empty"
            : words.stream().map(Word::toString).collect(Collectors.joining(" ", "says ", ""));
    String cell = first.kind + "/" + second.kind;
    return new Witness.Reordering(
        nodes.node(first),
        nodes.node(second),
        cell,
        "cell "
            + cell
            + " "
            + says
            + (unmet.isEmpty() ? "" : ", and " + String.join(" and ", unmet)));
  }

  private static String shared(Node first, Node second) {
    return Objects.equals(first.location(), second.location())
        ? String.valueOf(first.location())
        : "bytes that " + first.location() + " and " + second.location() + " share";
  }

  private static String detail(Word word, Tie tie, Nodes nodes) {
    Node from = nodes.node(tie.from());
    Node first = nodes.node(tie.first());
    Node second = nodes.node(tie.second());
    String uses = ": " + second + " uses the result of " + first;
    String aliases = ": both access " + shared(first, second);
    return switch (word) {
      case NEVER, NOT_APPLICABLE -> "";
      case INDEP -> uses;
      case DISTINCT -> tie.second().uses().contains(tie.first()) ? uses : aliases;
      case ALIAS -> aliases;
      case FORWARD -> ": " + second + " reads " + first + ", whose operand " + from + " produced";
      case COHERENT -> ": they read " + shared(first, second) + " from different Stores";
      case OBSERVED -> ": " + second + " reads " + first;
      case PAIRED ->
          ": " + second + " reads " + first + ", the Store of the pair that " + from + " opens";
      case HAZARD -> ": they share a cell";
      case PIECEWISE ->
          ": "
              + second
              + " takes some bytes from "
              + first
              + ", which needs "
              + from
              + ", and "
              + nodes.node(tie.to())
              + " waits for all of "
              + second;
      case ADDRESS -> ": " + from + " produced the address of " + first;
      case PICKED, PICKED_ONWARD ->
          ": " + first + " picks a value that " + second + " depends on or follows";
    };
  }
}
