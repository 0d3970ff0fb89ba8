package stoat.cli.batch;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.base.Atomics;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.UsageException;
import stoat.execution.Options;
import stoat.execution.Semantics;
import stoat.program.Limits;
import stoat.program.Source;
import stoat.report.output.Words;
import stoat.text.Sources;

/**
 * The options that the commands which enumerate have in common. A command declares those that it
 * takes; the others keep their defaults.
 *
 * @param outcome the condition that replaces each test's own
 * @param definitions the values of {@code -D}
 * @param atomics the value of {@code --atomics}
 */
public record Settings(
    ModelChoice model,
    Options options,
    @Nullable Source outcome,
    Map<String, Long> definitions,
    @Nullable Atomics atomics) {
  private static final int MOST_JOBS = 1024;

  static final Option TABLE =
      Option.value(
          "--table",
          "NAME|FILE",
          "The reordering table. Default: weak for a .stoat file; tso, rvwmo or armv8 for a"
              + " .litmus file, by its architecture.");
  static final Option SEMANTICS =
      Option.choice(
          "--semantics",
          "NAME",
          ModelChoice.semanticsNames(),
          "Which executions are allowed: "
              + Words.either(ModelChoice.semanticsNames())
              + ". Default: strict.");
  public static final Option OUTCOME =
      Option.value(
          "--outcome",
          "COND",
          "Ask whether COND exists, in place of the file's condition. Write it as the file would; it may start with exists, ~exists or forall.");
  public static final Option UNROLL =
      Option.value(
          "--unroll",
          "N|auto",
          "The most iterations of a loop. auto leaves out idle iterations and raises the bound until nothing is cut. Default: the file's own bound, or 2.");
  public static final Option SYMMETRY =
      Option.flag(
          "--symmetry",
          "Explore few of the executions that differ only in who is who, among threads with equal code. The verdict is the same.");
  public static final Option ATOMICS =
      Option.choice(
          "--atomics",
          "KIND",
          List.of(Atomics.TRANSACTION.toString(), Atomics.PAIR.toString()),
          "What cas, swap and fetch_add are in a .stoat file: transaction, as on x86 and RISC-V, or pair, as on Arm. Default: the file's own choice, or transaction.");
  public static final Option DEFINE =
      Option.repeated("-D", "NAME=VALUE", "Give a file's const another value. May be repeated.");
  public static final Option TIMEOUT =
      Option.value("--timeout", "SECONDS", "The time for one test. Default: no limit.");
  public static final Option JOBS =
      Option.value(
          "--jobs", "N", "How many cores to use; results do not depend on it. Default: all.");

  /** A command's own options, then all the shared ones. */
  public static List<Option> with(Option... own) {
    List<Option> all = new ArrayList<>(List.of(own));
    all.addAll(
        List.of(TABLE, SEMANTICS, OUTCOME, DEFINE, ATOMICS, UNROLL, SYMMETRY, TIMEOUT, JOBS));
    return all;
  }

  public static Settings of(Arguments arguments) {
    Semantics semantics =
        Objects.requireNonNull(ModelChoice.semantics(arguments.value(SEMANTICS, "strict")));
    int cores = Runtime.getRuntime().availableProcessors();
    Options options =
        Options.DEFAULT
            .withSemantics(semantics)
            .withUnroll(unroll(arguments))
            .withSymmetry(arguments.has(SYMMETRY))
            .withTimeout(arguments.seconds(TIMEOUT))
            .withJobs(arguments.integer(JOBS, 1, MOST_JOBS, cores));
    String outcome = arguments.value(OUTCOME);
    return new Settings(
        new ModelChoice(arguments.value(TABLE), semantics),
        options,
        outcome == null
            ? null
            : Sources.decode(OUTCOME.name(), outcome.getBytes(StandardCharsets.UTF_8)),
        Defines.parse(arguments.values(DEFINE)),
        arguments.has(ATOMICS)
            ? Atomics.valueOf(arguments.value(ATOMICS, "").toUpperCase(Locale.ROOT))
            : null);
  }

  private static @Nullable Integer unroll(Arguments arguments) {
    if (!arguments.has(UNROLL)) {
      return null;
    } else if (arguments.value(UNROLL, "").equalsIgnoreCase("auto")) {
      return Options.AUTO;
    }
    try {
      return arguments.integer(UNROLL, 0, Limits.UNROLL, 0);
    } catch (UsageException e) {
      throw new UsageException(
          String.valueOf(e.getMessage()).replace(", not '", " or auto, not '"));
    }
  }
}
