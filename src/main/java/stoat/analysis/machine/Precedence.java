package stoat.analysis.machine;

import java.util.List;
import stoat.analysis.machine.Repertoire.Sort;
import stoat.base.Kind;
import stoat.table.Cell;
import stoat.table.Table;
import stoat.table.Word;

/**
 * Predicts from a table's cells which nodes of a sketch precede which. It only chooses the tests
 * that are worth running: the engine has the last word, and a test holds the two together.
 */
final class Precedence {
  private static final int NEVER = bit(Word.NEVER);
  private static final int DEPENDENT = bit(Word.INDEP) | bit(Word.DISTINCT);
  private static final int ALIASING = bit(Word.ALIAS) | bit(Word.DISTINCT);
  private static final int FORWARD = bit(Word.FORWARD);
  private static final int COHERENT = bit(Word.COHERENT);
  private static final int HAZARD = bit(Word.HAZARD);
  private static final int OBSERVED = bit(Word.OBSERVED);
  private static final int PAIRED = bit(Word.PAIRED);
  private static final int ADDRESS = bit(Word.ADDRESS);
  private static final int PICKED = bit(Word.PICKED);
  private static final int PICKED_ONWARD = bit(Word.PICKED_ONWARD);

  final Table table;

  /** Whether any cell speaks of picks. */
  final boolean picks;

  /** By the sorts of a first and a second node. */
  private final int[][] words;

  Precedence(Table table, Repertoire repertoire) {
    this.table = table;
    List<Sort> sorts = repertoire.sorts;
    words = new int[sorts.size()][sorts.size()];
    int all = 0;
    for (Cell cell : table.cells()) {
      int mask = 0;
      for (Word word : cell.words()) {
        mask |= bit(word);
      }
      all |= mask;
      for (int first = 0; first < sorts.size(); first++) {
        if (cell.row().matches(sorts.get(first).kind(), sorts.get(first).tags())) {
          for (int second = 0; second < sorts.size(); second++) {
            Sort sort = sorts.get(second);
            words[first][second] |= cell.column().matches(sort.kind(), sort.tags()) ? mask : 0;
          }
        }
      }
    }
    picks = (all & (PICKED | PICKED_ONWARD)) != 0;
  }

  boolean orders(Sketch sketch) {
    Unfolded nodes = sketch.unfolded();
    return of(sketch).reaches(nodes.entry, nodes.exit);
  }

  Prediction of(Sketch sketch) {
    return new Prediction(sketch.unfolded());
  }

  private static int bit(Word word) {
    return 1 << word.ordinal();
  }

  /** The union of the sets of some nodes. */
  private static long gather(long[] sets, long nodes) {
    long union = 0;
    for (long left = nodes; left != 0; left &= left - 1) {
      union |= sets[Long.numberOfTrailingZeros(left)];
    }
    return union;
  }

  /** The order of one sketch. Each array has a set of nodes for each node. */
  final class Prediction {
    private final Unfolded nodes;
    private final long[] before;

    /** The Loads whose value reaches a node, and those that picked a value that does. */
    private final long[] feeding;

    private final long[] picking;

    /** The Loads that picked for the node or for one that precedes it. */
    private final long[] onward;

    private Prediction(Unfolded nodes) {
      this.nodes = nodes;
      before = new long[nodes.size];
      feeding = new long[picks ? nodes.size : 0];
      picking = new long[feeding.length];
      onward = new long[feeding.length];
      int trans = 0;
      for (int node = 0; node < nodes.size; node++) {
        long fixed = fixed(node);
        long direct = fixed | bySource(node) | (picks ? byPicks(node, fixed) : 0);
        before[node] = direct | gather(before, direct);
        Kind kind = nodes.pieces[node].kind();
        if (kind == Kind.TRANS) {
          trans = node;
        } else if (kind == Kind.COMMIT) {
          fuse(trans, node);
        }
      }
    }

    /** Whether one of the first nodes precedes one of the second. */
    boolean reaches(long first, long second) {
      return (gather(before, second) & first) != 0;
    }

    /** Whether one of the first nodes picked a value for one of the second, or before it. */
    boolean picksFor(long first, long second) {
      return picks && (gather(onward, second) & first) != 0;
    }

    /** The nodes directly before one, whatever any Load reads. */
    private long fixed(int second) {
      long direct = 0;
      for (int first = 0; first < second; first++) {
        int cell = words(first, second);
        if ((cell & NEVER) != 0
            || ((cell & DEPENDENT) != 0 && (nodes.uses[second] >> first & 1) != 0)
            || ((cell & ALIASING) != 0 && aliases(first, second))) {
          direct |= 1L << first;
        }
        direct |= (cell & ADDRESS) != 0 ? nodes.addressUses[first] : 0;
      }
      return direct;
    }

    private long bySource(int load) {
      if ((nodes.loads >> load & 1) == 0) {
        return 0;
      } else if ((nodes.stale >> load & 1) != 0) {
        return missed(load);
      }
      long source = nodes.latestStore(load);
      if (source == 0) {
        return 0;
      }
      int store = Long.numberOfTrailingZeros(source);
      int cell = words(store, load);
      return ((cell & FORWARD) != 0 ? nodes.uses[store] : source)
          | ((cell & OBSERVED) != 0 ? source : 0)
          | ((cell & PAIRED) != 0 ? nodes.pairOf(store) : 0);
    }

    /** A stale Load is ruled out by its thread's buffered Store, or by a coherent Load. */
    private long missed(int load) {
      long ruling = 0;
      long latest = nodes.latestStore(load);
      for (int first = 0; first < load; first++) {
        int rules = FORWARD | HAZARD | (1L << first > latest ? COHERENT : 0);
        ruling |= aliases(first, load) && (words(first, load) & rules) != 0 ? 1L << first : 0;
      }
      return ruling;
    }

    /** Follows values and picks to a node, and returns the Loads that a pick puts before it. */
    private long byPicks(int node, long fixed) {
      boolean load = (nodes.loads >> node & 1) != 0;
      long buffered = load ? nodes.latestStore(node) : 0;
      long inputs = nodes.uses[node] | buffered;
      feeding[node] = gather(feeding, inputs) | (load ? 1L << node : 0);
      picking[node] =
          gather(picking, inputs | nodes.picks[node]) | gather(feeding, nodes.picks[node]);
      long earlier = fixed;
      if (buffered != 0) {
        int store = Long.numberOfTrailingZeros(buffered);
        earlier |=
            nodes.uses[store] | ((words(store, node) & PAIRED) != 0 ? nodes.pairOf(store) : 0);
      }
      onward[node] = picking[node] | gather(onward, earlier);
      long direct = picking[node] | gather(picking, fixed);
      long ordered = 0;
      for (long left = onward[node]; left != 0; left &= left - 1) {
        int first = Long.numberOfTrailingZeros(left);
        int rules = PICKED_ONWARD | ((direct >> first & 1) != 0 ? PICKED : 0);
        ordered |= (words(first, node) & rules) != 0 ? 1L << first : 0;
      }
      return ordered;
    }

    /** What precedes a member of a transaction precedes all, and what follows one follows all. */
    private void fuse(int trans, int commit) {
      long members = (2L << commit) - (1L << trans);
      long all = members | gather(before, members);
      for (int member = trans; member <= commit; member++) {
        before[member] = all;
      }
    }

    private boolean aliases(int first, int second) {
      return nodes.location[first] != Move.NOWHERE
          && nodes.location[first] == nodes.location[second];
    }

    private int words(int first, int second) {
      return words[nodes.pieces[first].sort()][nodes.pieces[second].sort()];
    }
  }
}
