package stoat.cli;

import java.util.List;
import stoat.cli.terminal.Terminal;

/**
 * Runs the common commands once and prints nothing. The launcher notes which classes that loads and
 * puts them into a class-data archive, from which later runs start quickly.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** The one argument is the folder of examples. */
  public static void main(String[] args) {
    Main.main(new String[] {"--version"});
    String examples = args[0];
    String one = examples + "/store-atomicity/write-skew.stoat";
    List<List<String>> lines =
        List.of(
            List.of("run", "--timeout", "1", examples),
            List.of("run", "--format", "json", "--graphs", "--semantics", "sss", one, "missing"),
            List.of("run", "--format", "json", "--graphs", "--table", "tso", one),
            List.of("run", "--format", "herd", one),
            List.of("run", "--first", "--graphs", one),
            List.of("run", "--races", "--semantics", "sss", one),
            List.of("explain", one, examples + "/classic/SB.stoat"),
            List.of("test", one),
            List.of("compare", one),
            List.of("table", "show", "tso"),
            List.of("--help"));
    for (List<String> line : lines) {
      Main.run(line, Terminal.silent());
    }
  }
}
