package stoat.cli;

import java.util.List;
import stoat.cli.terminal.Terminal;

/**
 * Runs the common commands once and prints nothing. The launcher notes which classes that loads and
 * puts them into a class-data archive, from which later runs start quickly.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** The arguments are the folder of examples, and a folder for pictures that nobody wants. */
  public static void main(String[] args) {
    Main.main(new String[] {"--version"});
    rehearse(args[0], args[1]);
  }

  static void rehearse(String examples, String out) {
    String one = examples + "/store-atomicity/write-skew.stoat";
    String traces = examples + "/traces";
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
            List.of("run", "--against", examples + "/x86/made-up.log", examples + "/x86"),
            List.of("render", "--out", out, one),
            List.of("render", "--out", out, "--format", "dot", one),
            List.of("render", "--out", out, "--format", "html", one),
            List.of("run", "--table", examples + "/../reorder-tables/tso.table", one),
            List.of("trace", "--table", "tso", traces),
            List.of("trace", "--table", "wmo", "--format", "json", traces),
            List.of("trace", "--table", "wmo", "--format", "axe", traces),
            List.of("verify", "tl2", examples + "/clients/privatization.stoat"),
            List.of("table", "show", "tso"),
            List.of("--help"));
    for (List<String> line : lines) {
      Main.run(line, Terminal.silent());
    }
  }
}
