package stoat.report.explain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import stoat.execution.Execution;
import stoat.execution.ExplainOptions;
import stoat.execution.Explanation;
import stoat.execution.Explanation.Basis;
import stoat.execution.Explanation.Cause;
import stoat.execution.Node;
import stoat.execution.Reason;
import stoat.execution.Refutation;
import stoat.execution.Rollback;
import stoat.execution.Status;
import stoat.execution.Violation;
import stoat.report.AttemptText;
import stoat.report.Story;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** Why an outcome is forbidden: its causes, either the few that tell most or all of them. */
final class CauseText {
  /** The runs and rollback sets shown for one cause. */
  private static final int MOST_VARIANTS = 3;

  /** In a brief text: the lines for causes that are told whole, and those told in a line each. */
  private static final int ROOM = 62;

  /** The same, after a failed assertion or a hang, which matters more. */
  private static final int ROOM_LEFT = 24;

  private static final int MOST_SUMMARIES = 6;

  /** Rollback sets that need more source lines than this are left to {@code --full}. */
  private static final int MOST_EXTRA_LINES = 4;

  private final Output out;
  private final ExplainOptions options;
  private final Explanation explanation;

  CauseText(Output out, ExplainOptions options, Explanation explanation) {
    this.out = out;
    this.options = options;
    this.explanation = explanation;
  }

  void briefly() {
    List<Cause> causes = explanation.causes();
    out.line(
        (explanation.moreViolations() ? "Over " : "")
            + Words.count(explanation.counted(), "violation")
            + ", with "
            + (explanation.moreCauses() ? "at least " : "")
            + Words.count(causes.size(), "cause")
            + ".");
    List<Cause> own = causes.stream().filter(cause -> cause.basis() == Basis.THREAD).toList();
    boolean spanning = own.size() < causes.size();
    List<List<Cause>> patterns =
        List.copyOf(
            group(causes.subList(0, causes.size() - (spanning ? own.size() : 0)), Cause::pattern)
                .values());
    int told = 0;
    boolean whole = !spanning || own.isEmpty();
    for (int room = explanation.mishaps().isEmpty() ? ROOM : ROOM_LEFT;
        told < patterns.size();
        told++) {
      List<Cause> alike = patterns.get(told);
      room -= height(alike.get(0));
      if (told > 0 && room < 0) {
        break;
      }
      whole &= tell(alike, patterns.size() > 1 ? " " + (told + 1) : "") && alike.size() == 1;
    }
    if (!whole || told < patterns.size()) {
      out.line();
      summarize(patterns, told);
      if (spanning && !own.isEmpty()) {
        out.line(
            (own.size() == 1 ? "1 more cause sets" : own.size() + " more causes set")
                + " a thread against its own accesses, which no sane machine allows.");
      }
      out.line("--full tells every cause, with its runs and rollback sets.");
    }
  }

  /** Returns whether there was room for the run and the rollback sets. */
  private boolean tell(List<Cause> alike, String number) {
    Cause cause = alike.get(0);
    List<Node> named = named(cause.execution(), cause.blame(), cause.refutation());
    String blame = blame(cause.execution(), cause.blame());
    Violation recovered = null;
    for (Violation violation : explanation.violations()) {
      List<Node> more = recoveryNodes(violation);
      more.removeIf(node -> node.thread() < 0);
      more.removeIf(named::contains);
      if (explanation.causes().size() <= explanation.violations().size()
          && violation.execution().nodes().equals(cause.execution().nodes())
          && blame.equals(blame(violation.execution(), violation.blame()))
          && more.stream().distinct().count() <= MOST_EXTRA_LINES) {
        recovered = violation;
        named.addAll(more);
        break;
      }
    }
    heading(number, blame, alike.size() > 1 ? "and " + (alike.size() - 1) + " more like it" : "");
    refutation(cause.execution(), named, cause.refutation());
    if (recovered != null) {
      out.line();
      recovery(recovered, "  ");
    }
    return recovered != null;
  }

  /** Patterns that come to the same line share it. */
  private void summarize(List<List<Cause>> patterns, int told) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (List<Cause> alike : patterns.subList(told, patterns.size())) {
      counts.merge(summary(alike.get(0)), alike.size(), Integer::sum);
    }
    int lines = 0;
    int rest = 0;
    for (Map.Entry<String, Integer> each : counts.entrySet()) {
      if (lines++ < MOST_SUMMARIES) {
        out.line(Words.count(each.getValue(), "more cause") + " on " + each.getKey() + ".");
      } else {
        rest += each.getValue();
      }
    }
    if (rest > 0) {
      out.line(Words.count(rest, "more cause") + " elsewhere.");
    }
  }

  private static String summary(Cause cause) {
    List<String> lines =
        named(cause.execution(), cause.blame(), cause.refutation()).stream()
            .filter(node -> node.position() != null && node.kind().isAccess())
            .map(node -> Objects.requireNonNull(node.position()).line())
            .distinct()
            .sorted()
            .map(String::valueOf)
            .toList();
    List<String> cells =
        cause.refutation().support().stream()
            .flatMap(edge -> edge.reason().links().stream())
            .map(CauseText::cell)
            .distinct()
            .sorted()
            .toList();
    return (lines.size() == 1 ? "line " : "lines ")
        + String.join(", ", lines)
        + (cause.basis() == Basis.TABLE
            ? ", by " + String.join(", ", cells)
            : ", by atomicity or the order of one location's accesses");
  }

  private static String cell(Reason.Link link) {
    return link.row() + "/" + link.column();
  }

  /** The lines that {@link #tell} takes without rollback sets. */
  private int height(Cause cause) {
    StringBuilder text = new StringBuilder();
    Output trial = out.through(text::append);
    List<Node> named = named(cause.execution(), cause.blame(), cause.refutation());
    new CauseText(trial, options, explanation)
        .refutation(cause.execution(), named, cause.refutation());
    trial.flush();
    return 2 + (int) text.chars().filter(c -> c == '\n').count();
  }

  /** Violations that share their blame are told once. */
  void fully() {
    List<Violation> violations = explanation.violations();
    Map<String, List<Violation>> causes =
        group(violations, violation -> blame(violation.execution(), violation.blame()));
    out.line(
        Words.count(violations.size(), "violation")
            + (options.all() ? " in all" : "")
            + ", with "
            + Words.count(causes.size(), "cause")
            + ".");
    if (explanation.moreViolations() && explanation.status() != Status.TIMEOUT) {
      out.line(
          "There are more: the list stops at "
              + Words.number(options.limit())
              + ", which --limit raises.");
    }
    int number = 0;
    for (Map.Entry<String, List<Violation>> cause : causes.entrySet()) {
      heading(
          causes.size() > 1 ? " " + ++number : "",
          cause.getKey(),
          violations.size() > 1 ? Words.count(cause.getValue().size(), "violation") : "");
      variants(cause.getValue());
    }
  }

  private void heading(String number, String blame, String aside) {
    out.line().print(Style.BOLD, "Cause" + number + ":").print(" " + blame);
    out.line(aside.isEmpty() ? "" : " (" + aside + ")");
  }

  private void refutation(Execution execution, List<Node> named, Refutation refutation) {
    Story.legend(out, "  ", execution, named);
    AttemptText.print(out, "  ", execution);
    out.line();
    Story.refutation(out, "  ", refutation);
  }

  private void variants(List<Violation> violations) {
    Collection<List<Violation>> all =
        group(
                violations,
                violation ->
                    run(violation) + violation.rollbacks().stream().map(Rollback::nodes).toList())
            .values();
    List<List<Violation>> variants = all.stream().limit(MOST_VARIANTS).toList();
    Violation first = violations.get(0);
    List<Node> named = named(first.execution(), first.blame(), first.refutation());
    for (List<Violation> variant : variants) {
      Violation example = variant.get(0);
      named.addAll(recoveryNodes(example));
      if (all.size() > 1) {
        named.addAll(readings(example.execution(), loads(example)));
      }
    }
    // The variants may take other paths, where one name stands for a node with another id.
    List<Node> once = group(named, Node::name).values().stream().map(same -> same.get(0)).toList();
    refutation(first.execution(), once, first.refutation());
    for (List<Violation> variant : variants) {
      Violation example = variant.get(0);
      out.line();
      if (all.size() > 1) {
        out.line(
            "  In "
                + Words.number(variant.size())
                + " of them, "
                + (variant.size() > 1 ? "such as " : "")
                + "the one where "
                + blame(example.execution(), loads(example))
                + ":");
      }
      recovery(example, all.size() > 1 ? "    " : "  ");
    }
    if (all.size() > MOST_VARIANTS) {
      out.line()
          .line("  The others differ in their runs or rollback sets; --format json lists each.");
    }
  }

  private void recovery(Violation violation, String indent) {
    int steps = violation.run().size();
    out.line(
        indent
            + (steps == 0
                ? "It is detectable before any Load is resolved."
                : "Shortest run: " + run(violation) + ". First detectable at step " + steps + "."));
    if (violation.rollbacks().isEmpty() && !violation.moreRollbacks()) {
      out.line(indent + noRollback(violation));
      return;
    }
    out.line(indent + "Minimal rollback sets:");
    List<String> sets =
        violation.rollbacks().stream()
            .map(set -> "{" + Story.names(set.nodes(), ", ") + "}")
            .toList();
    int width = sets.stream().mapToInt(out::width).max().orElse(0);
    for (int i = 0; i < sets.size(); i++) {
      Rollback set = violation.rollbacks().get(i);
      out.print(indent + "  " + sets.get(i)).pad(sets.get(i), width + 2);
      out.line(
          Words.count(set.nodes().size(), "node")
              + "; the snapshot strategy erases "
              + set.snapshotSize());
    }
    if (violation.moreRollbacks()) {
      out.line(
          indent + "  There may be more: the search stopped at its limit (--limit, --timeout).");
    }
  }

  private String noRollback(Violation violation) {
    if (!violation.refutation().cases().isEmpty()) {
      return "No rollback set is listed: the rules close without a cycle as it is.";
    }
    return options.storeRoots()
        ? "No rollback set undoes it."
        : "No rollback set is rooted at Loads; --roots stores allows Stores too.";
  }

  private static List<Node> loads(Violation violation) {
    return List.copyOf(violation.execution().sources().keySet());
  }

  private static List<Node> named(Execution execution, List<Node> blame, Refutation refutation) {
    List<Node> named = readings(execution, blame);
    named.addAll(Story.named(execution, refutation));
    return named;
  }

  private static List<Node> recoveryNodes(Violation violation) {
    List<Node> nodes = readings(violation.execution(), violation.run());
    violation.rollbacks().forEach(set -> nodes.addAll(set.nodes()));
    return nodes;
  }

  /** The Loads and their sources. */
  static List<Node> readings(Execution execution, List<Node> loads) {
    Map<Node, Node> sources = execution.sources();
    List<Node> nodes = new ArrayList<>(loads);
    for (Node load : loads) {
      nodes.add(sources.getOrDefault(load, load));
      nodes.addAll(execution.byteSources().getOrDefault(load, List.of()));
    }
    return nodes;
  }

  static String blame(Execution execution, List<Node> loads) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("the paths alone");
    loads.stream()
        .sorted(Comparator.comparingInt(Node::id))
        .forEach(load -> text.add(Story.reads(execution, load)));
    return text.toString();
  }

  private static String run(Violation violation) {
    StringJoiner steps = new StringJoiner(", ");
    int step = 0;
    for (Node load : violation.run()) {
      steps.add("(" + ++step + ") " + Story.reads(violation.execution(), load));
    }
    return steps.toString();
  }

  private static <T, K> Map<K, List<T>> group(List<T> all, Function<T, K> key) {
    return all.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
