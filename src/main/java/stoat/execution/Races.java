package stoat.execution;

import java.util.List;
import stoat.base.Position;

/**
 * The data races of a program under ss, sss or sfs.
 *
 * @param marks if the program is race-free under ss, every smallest choice of marks that keeps it
 *     race-free under sss, whatever marks it has now; else empty
 * @param moreMarks whether the search for those stopped at its limit
 */
public record Races(Status status, List<Race> races, List<List<Mark>> marks, boolean moreMarks) {
  /**
   * Two conflicting accesses, with an execution and an order of its Trans that leave them
   * unordered.
   */
  public record Race(Node first, Node second, Execution execution, List<Node> order) {}

  /** {@code acquiring} or {@code releasing} on the transaction of that name, written there. */
  public record Mark(String transaction, String mark, Position position) {}
}
