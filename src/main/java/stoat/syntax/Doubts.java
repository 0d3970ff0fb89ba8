package stoat.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import stoat.base.Position;
import stoat.program.written.Mentions;
import stoat.program.written.Procedure;
import stoat.rewrite.OwnRegisters;
import stoat.text.Spelling;

/** What is legal but more likely a slip, which would change the verdict unnoticed. */
final class Doubts {
  /** More would help nobody, and each costs a search for a near name. */
  private static final int MOST = 20;

  private final String file;
  private final Declarations names;
  private final Definitions constants;
  private final List<String> lines = new ArrayList<>();

  Doubts(String file, Declarations names, Definitions constants) {
    this.file = file;
    this.names = names;
    this.constants = constants;
    for (Token name : names.initialised()) {
      if (!names.used().contains(name.text()) && hasRoom()) {
        add(
            name.position(),
            "no thread uses location " + name.text() + Spelling.hint(name.text(), names.used()));
      }
    }
  }

  List<String> warnings() {
    return List.copyOf(lines);
  }

  /**
   * Looks over a thread or a procedure.
   *
   * @param hasId whether {@code id} is a thread's number wherever this code runs
   */
  void examine(String keyword, Procedure code, boolean hasId) {
    Mentions mentions = code.mentions();
    for (Map.Entry<String, Position> read : mentions.read().entrySet()) {
      String name = read.getKey();
      boolean known =
          mentions.assigned().containsKey(name)
              || constants.has(name)
              || OwnRegisters.truth(name) != null
              || (hasId && name.equals(OwnRegisters.ID));
      if (!known && hasRoom() && !code.hasParameter(name)) {
        add(read.getValue(), keyword + " " + code.name() + neverAssigns(name, mentions));
      }
    }
    for (Map.Entry<String, Position> computed : mentions.computed().entrySet()) {
      if (names.locations().contains(computed.getKey()) && hasRoom()) {
        add(computed.getValue(), twoMeanings(computed.getKey()));
      }
    }
    for (Map.Entry<String, Position> accessed : mentions.accessed().entrySet()) {
      String name = accessed.getKey();
      if (hasRoom() && code.hasParameter(name)) {
        add(
            accessed.getValue(),
            "this accesses location "
                + name
                + "; '["
                + name
                + "]' goes through the parameter of that name");
      }
    }
  }

  private String neverAssigns(String name, Mentions mentions) {
    String advice = Spelling.hint(name, mentions.assigned().keySet());
    if (names.locations().contains(name)) {
      advice = "; the location's value is 'load " + name + "' and its address is '&" + name + "'";
    } else if (name.equals(OwnRegisters.ID)) {
      advice = "; it is the thread's number only in a 'thread T[N]'";
    }
    return " never assigns register " + name + ", so it is 0" + advice;
  }

  private static String twoMeanings(String name) {
    return "this assigns register "
        + name
        + ", not location "
        + name
        + "; 'store "
        + name
        + ", ...' writes the location and '["
        + name
        + "]' goes through the register";
  }

  private boolean hasRoom() {
    return lines.size() < MOST;
  }

  void add(Position at, String doubt) {
    lines.add(file + ":" + at.line() + ":" + at.column() + ": " + doubt);
  }
}
