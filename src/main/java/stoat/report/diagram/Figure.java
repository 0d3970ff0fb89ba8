package stoat.report.diagram;

import java.util.Set;

/**
 * One picture.
 *
 * @param name its file name, without the extension
 * @param heading which graph or violation it is
 * @param state the final state, as text
 * @param note a caption; may be empty
 * @param shaded the ids of the nodes that are rolled back
 */
public record Figure(
    String name, String heading, String state, String note, Diagram diagram, Set<Integer> shaded) {
  public boolean shades(Box box) {
    return box.members().stream().anyMatch(member -> shaded.contains(member.id()));
  }

  public String subtitle() {
    return state.isEmpty() ? heading : heading + " · " + state;
  }
}
