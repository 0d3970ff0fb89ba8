package stoat.execution;

import java.util.List;

/**
 * Why an edge holds, in a form that can be checked by hand.
 *
 * @param text a sentence: "L3 ⊏ S6 by rule b: L3 reads init.y, which S6 overwrites"
 * @param links for a local edge, the steps from its start to its end, each with its table cell
 * @param premises for a derived edge, the facts that it follows from
 */
public record Reason(String text, List<Link> links, List<Premise> premises) {
  /**
   * The cell at {@code row} and {@code column} holds {@code word}, and so orders two nodes.
   *
   * @param operand what the second uses the first's result for: {@code address}, {@code value}, or
   *     nothing, which is empty
   */
  public record Link(
      Node first, Node second, String row, String column, String word, String operand) {
    public Link(Node first, Node second, String row, String column, String word) {
      this(first, second, row, column, word, "");
    }
  }

  /** {@code to} reads {@code from} if {@code reads}; otherwise {@code from} ⊏ {@code to}. */
  public record Premise(Node from, Node to, boolean reads) {}
}
