package stoat.trace.order;

import java.util.Arrays;
import java.util.List;
import stoat.base.Kind;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Word;
import stoat.trace.events.EventForm;
import stoat.trace.events.EventForms;
import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Kin;

/**
 * A table, as it applies to the forms of one file. A <i>channel</i> is a row of the table under one
 * {@link Bond}: the nodes that match the row feed it, and those that match a cell's column await
 * it.
 */
public final class Ordering {
  /** The ways in which a cell word binds two nodes of a trace. */
  public enum Bond {
    ALWAYS,
    USE,
    ALIAS,
    COHERENT,
    FORWARD,
    HAZARD,
    OBSERVED,
    PAIRED;

    final int bit = 1 << ordinal();
  }

  private static final int BONDS = Bond.values().length;

  private final Table table;
  private final int forms;

  /** The bonds of each first and second form, as bits. */
  private final int[][] bonds;

  private final int[] channels = new int[BONDS];
  private final int[][][] feeds;
  private final int[][][] awaits;

  /**
   * For two channels of {@link Bond#ALWAYS}, whether all that feeds the first awaits the second.
   */
  private final boolean[][] follows;

  private final int loadLoad;
  private final int loadStore;
  private final int storeLoad;
  private final int storeStore;

  public Ordering(Table table, EventForms known) {
    this.table = table;
    forms = known.size();
    loadLoad = plain(Kind.LOAD, Kind.LOAD);
    loadStore = plain(Kind.LOAD, Kind.STORE);
    storeLoad = plain(Kind.STORE, Kind.LOAD);
    storeStore = plain(Kind.STORE, Kind.STORE);
    bonds = new int[forms][forms];
    for (Cell cell : table.cells()) {
      int[] seconds = matching(cell.column(), known);
      for (int first : matching(cell.row(), known)) {
        for (int second : seconds) {
          bonds[first][second] |= bits(cell);
        }
      }
    }
    feeds = new int[BONDS][forms][0];
    awaits = new int[BONDS][forms][0];
    for (Bond bond : Bond.values()) {
      for (Heading row : table.rows()) {
        addChannel(bond, row, known);
      }
    }
    follows = new boolean[channels(Bond.ALWAYS)][channels(Bond.ALWAYS)];
    for (boolean[] row : follows) {
      Arrays.fill(row, true);
    }
    for (int form = 0; form < forms; form++) {
      for (int fed : feeds(Bond.ALWAYS, form)) {
        for (int other = 0; other < follows.length; other++) {
          follows[fed][other] &= Arrays.binarySearch(awaits(Bond.ALWAYS, form), other) >= 0;
        }
      }
    }
  }

  /** What a word means for a trace, which has no Op, Branch or computed address. */
  public static List<Bond> bonds(Word word) {
    return switch (word) {
      case NEVER -> List.of(Bond.ALWAYS);
      case INDEP -> List.of(Bond.USE);
      case DISTINCT -> List.of(Bond.USE, Bond.ALIAS);
      case ALIAS -> List.of(Bond.ALIAS);
      case FORWARD -> List.of(Bond.FORWARD);
      case COHERENT -> List.of(Bond.COHERENT);
      case OBSERVED -> List.of(Bond.OBSERVED);
      case PAIRED -> List.of(Bond.PAIRED);
      case HAZARD -> List.of(Bond.HAZARD);
      // Each location has one size, so no Load has pieces.
      case PIECEWISE, ADDRESS, PICKED, PICKED_ONWARD, NOT_APPLICABLE -> List.of();
    };
  }

  public Table table() {
    return table;
  }

  /** Whether it was made after the last of these forms appeared. */
  public boolean covers(EventForms known) {
    return known.size() == forms;
  }

  public int channels(Bond bond) {
    return channels[bond.ordinal()];
  }

  public int[] feeds(Bond bond, int form) {
    return feeds[bond.ordinal()][form];
  }

  public int[] awaits(Bond bond, int form) {
    return awaits[bond.ordinal()][form];
  }

  boolean follows(int channel, int other) {
    return follows[channel][other];
  }

  /** Whether a cell that matches two events holds the bond, whether or not its condition is met. */
  public boolean says(Bond bond, Events events, int first, int second) {
    return (bonds[events.form(first)][events.form(second)] & bond.bit) != 0;
  }

  /** Whether a Load may take its value from a buffer, so that its source edge is not in ⊏. */
  public boolean isForwarded(Kin kin, int load) {
    int source = kin.events().source(load);
    return source >= 0
        && source == kin.ownStore(load)
        && says(Bond.FORWARD, kin.events(), source, load);
  }

  /** Whether a thread's Stores to one address always keep their order. */
  public boolean ordersStores() {
    return has(storeStore, Bond.ALIAS);
  }

  /** Whether a thread's Stores stay in place among all its accesses to their address. */
  public boolean isUniprocessorSafe() {
    return ordersStores()
        && has(loadStore, Bond.ALIAS)
        && (has(storeLoad, Bond.ALIAS) || has(storeLoad, Bond.FORWARD));
  }

  /** Whether a Load always follows the Loads that it uses. */
  public boolean ordersUsesByLoads() {
    return has(loadLoad, Bond.USE);
  }

  /** Whether any access does, so that no serialization has a value out of thin air. */
  public boolean ordersUses() {
    return ordersUsesByLoads() && has(loadStore, Bond.USE);
  }

  private static boolean has(int bits, Bond bond) {
    return (bits & (bond.bit | Bond.ALWAYS.bit)) != 0;
  }

  private void addChannel(Bond bond, Heading row, EventForms known) {
    boolean covered =
        isUniprocessorSafe() && (has(loadLoad, Bond.ALIAS) || has(loadLoad, Bond.COHERENT));
    if ((bond == Bond.USE && row.kind() != Kind.LOAD) || (bond == Bond.HAZARD && covered)) {
      return;
    }
    int[] firsts = matching(row, known);
    int channel = channels[bond.ordinal()];
    boolean awaited = false;
    for (Cell cell : table.cells()) {
      boolean applies =
          cell.row().equals(row)
              && (bits(cell) & bond.bit) != 0
              && (bond == Bond.ALWAYS
                  || (row.kind().isAccess() && cell.column().kind().isAccess()));
      for (int second : applies ? matching(cell.column(), known) : new int[0]) {
        if (matters(bond, firsts, second)) {
          awaits[bond.ordinal()][second] = with(awaits[bond.ordinal()][second], channel);
          awaited = true;
        }
      }
    }
    if (awaited) {
      channels[bond.ordinal()]++;
      for (int first : firsts) {
        feeds[bond.ordinal()][first] = with(feeds[bond.ordinal()][first], channel);
      }
    }
  }

  /** A conditional order adds nothing where the pair is always ordered. */
  private boolean matters(Bond bond, int[] firsts, int second) {
    for (int first : firsts) {
      if (bond == Bond.ALWAYS || bond == Bond.FORWARD || !has(bonds[first][second], Bond.ALWAYS)) {
        return true;
      }
    }
    return false;
  }

  private int plain(Kind first, Kind second) {
    return bits(table.cell(Heading.plain(first), Heading.plain(second)));
  }

  private static int bits(Cell cell) {
    int bits = 0;
    for (Word word : cell.words()) {
      for (Bond bond : bonds(word)) {
        bits |= bond.bit;
      }
    }
    return bits;
  }

  private static int[] matching(Heading heading, EventForms known) {
    IntList matching = new IntList();
    for (int number = 0; number < known.size(); number++) {
      EventForm form = known.get(number);
      if (heading.matches(form.kind(), form.tags())) {
        matching.add(number);
      }
    }
    return matching.toArray();
  }

  private static int[] with(int[] channels, int channel) {
    if (channels.length > 0 && channels[channels.length - 1] == channel) {
      return channels;
    }
    int[] more = Arrays.copyOf(channels, channels.length + 1);
    more[channels.length] = channel;
    return more;
  }
}
