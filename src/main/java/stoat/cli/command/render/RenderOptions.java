package stoat.cli.command.render;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.UsageException;
import stoat.cli.batch.RuntimeChoice;
import stoat.cli.batch.Settings;
import stoat.execution.ExplainOptions;
import stoat.execution.Semantics;
import stoat.report.diagram.Figures;
import stoat.verify.Verifier;

/**
 * What {@code stoat render} was asked for.
 *
 * @param satisfying whether to draw only the graphs with the outcome that the test asks about
 * @param edges whose names the edges have: {@code paper} or {@code herd}; null for the language's
 *     own
 * @param limited whether the user chose the limit
 * @param violations which violations to draw: {@code outcome}, {@code all} or {@code none}
 */
record RenderOptions(
    String format,
    boolean graphviz,
    boolean satisfying,
    boolean allNodes,
    @Nullable String edges,
    Figures.Init init,
    boolean sheet,
    boolean title,
    boolean legend,
    int limit,
    boolean limited,
    String violations,
    ExplainOptions explain) {
  private static final int GRAPHS = 200;
  private static final int VIOLATIONS = 10;
  private static final int MOST = 100_000;

  static final Option OUT =
      Option.value("--out", "DIR", "Where each test gets its folder. Default: output.");
  private static final Option SATISFYING =
      Option.flag(
          "--satisfying",
          "Only the graphs that satisfy the condition; for a forall, only those that break it. --outcome implies it.");
  private static final Option ALL_NODES =
      Option.flag(
          "--all-nodes",
          "Draw Fences, Ops and Branches too, and an atomic instruction's nodes one by one.");
  private static final Option EDGES =
      Option.choice(
          "--edges",
          "NAMES",
          List.of("paper", "herd"),
          "paper: an edge has its rule's letter; herd: it is rf, co or fr. Default: herd for a"
              + " .litmus file, and otherwise paper.");
  private static final Option INIT =
      Option.choice(
          "--init",
          "WHICH",
          List.of("needed", "all", "none"),
          "The edges from initial Stores. needed: those that a cycle rests on or, without one,"
              + " those to Loads that had another Store to read, if they are few; all; or none. Default: needed.");
  private static final Option SHEET =
      Option.flag("--sheet", "One sheet with all graphs, and one with all violations.");
  private static final Option NO_TITLE =
      Option.flag("--no-title", "Leave out the title, the final state and the caption.");
  private static final Option NO_LEGEND = Option.flag("--no-legend", "Leave out the legend.");
  private static final Option LIMIT =
      Option.value(
          "--limit",
          "N",
          "The most graphs to draw for a test. Default: "
              + GRAPHS
              + "; in a report, fewer if they are large.");
  private static final Option WHICH =
      Option.choice(
          "--violations",
          "WHICH",
          List.of("outcome", "all", "none"),
          "outcome: those that explain why the condition's outcome is forbidden, if it is; all;"
              + " or none. Default: outcome.");
  private static final Option VIOLATION_LIMIT =
      Option.value(
          "--violation-limit",
          "N",
          "The most violations to draw, and the most rollback sets for each. Default: "
              + VIOLATIONS
              + ".");

  private static final Option ROOTS =
      Option.choice(
          "--roots",
          "KIND",
          List.of("loads", "stores"),
          "With stores, a shaded rollback set may start at a Store too. Default: loads.");
  private static final Option LAYOUT =
      Option.choice(
          "--layout",
          "ENGINE",
          List.of("builtin", "graphviz"),
          "builtin, or graphviz, which runs dot from the PATH. Default: builtin.");

  static final Option RUNTIME =
      Option.value(
          "--runtime",
          "RUNTIME",
          "Draw how this runtime breaks its promise for each test, as 'stoat verify' finds it."
              + " --table is then the hardware, by default "
              + Verifier.DEFAULT_TABLE
              + ".");

  static List<Option> declared() {
    return Settings.with(
        Option.format("svg", "dot", "html", "png", "pdf", "tikz"),
        OUT,
        SATISFYING,
        ALL_NODES,
        EDGES,
        INIT,
        SHEET,
        NO_TITLE,
        NO_LEGEND,
        LIMIT,
        WHICH,
        VIOLATION_LIMIT,
        ROOTS,
        LAYOUT,
        RUNTIME,
        RuntimeChoice.PROMISE);
  }

  static RenderOptions of(Arguments arguments) {
    String format = arguments.format();
    for (Option option : format.equals("html") ? List.of(SHEET, NO_TITLE) : List.<Option>of()) {
      if (arguments.has(option)) {
        throw new UsageException(option.name() + " has no meaning with --format " + format);
      }
    }
    for (Option option : List.of(SATISFYING, Settings.OUTCOME, LIMIT, WHICH)) {
      arguments.exclude(RUNTIME, option);
    }
    if (arguments.has(RuntimeChoice.PROMISE) && !arguments.has(RUNTIME)) {
      throw new UsageException("--promise needs --runtime");
    }
    String violations = arguments.value(WHICH, "outcome");
    return new RenderOptions(
        format,
        arguments.value(LAYOUT, "builtin").equals("graphviz"),
        arguments.has(SATISFYING) || arguments.has(Settings.OUTCOME),
        arguments.has(ALL_NODES),
        arguments.value(EDGES),
        Figures.Init.valueOf(arguments.value(INIT, "needed").toUpperCase(Locale.ROOT)),
        arguments.has(SHEET),
        !arguments.has(NO_TITLE),
        !arguments.has(NO_LEGEND),
        arguments.integer(LIMIT, 0, MOST, GRAPHS),
        arguments.has(LIMIT),
        violations,
        new ExplainOptions(
            violations.equals("all"),
            arguments.value(ROOTS, "loads").equals("stores"),
            arguments.integer(VIOLATION_LIMIT, 1, MOST, VIOLATIONS)));
  }

  Figures.Settings settings(boolean assembly, Semantics semantics) {
    boolean herd = edges == null ? assembly : edges.equals("herd");
    return new Figures.Settings(allNodes, assembly, semantics, herd, init, html());
  }

  boolean html() {
    return format.equals("html");
  }
}
