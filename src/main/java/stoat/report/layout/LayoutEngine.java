package stoat.report.layout;

import java.io.IOException;
import stoat.report.diagram.Diagram;

/** Gives the parts of a diagram their places. Several threads may use one at once. */
public interface LayoutEngine {
  /** May throw {@link OutOfTime}. */
  Drawing place(Diagram diagram) throws IOException;
}
