package stoat.report.diagram;

/**
 * What stands around a picture.
 *
 * @param test the name of the test
 * @param model the table and the semantics
 * @param title whether to write the title, the final state and the caption
 */
public record Frame(String test, String model, boolean title, boolean legend) {
  public String headline() {
    return Text.clipped(test, 80) + " under " + Text.clipped(model, 60);
  }
}
