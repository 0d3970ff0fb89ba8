package stoat.fix;

import java.util.BitSet;
import java.util.List;
import stoat.execution.fix.Repair.Change;

/** The edits that one source text can take. A set of them is given by index in {@link #edits}. */
interface Workshop {
  /** Those of one site stand together, and a site's full fence comes first. */
  List<Edit> edits();

  /** The edited text. With {@code trial} it need not be handsome, and keeps the nodes' names. */
  String text(BitSet chosen, boolean trial);

  /**
   * One edit.
   *
   * @param site equal for the edits of one place between statements, or of one access
   * @param excess decides among edits of one cost: the less, the better
   */
  record Edit(int site, Change change, int excess) {}
}
