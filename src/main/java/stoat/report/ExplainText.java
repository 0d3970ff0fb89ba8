package stoat.report;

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
import stoat.execution.ExplainOptions;
import stoat.execution.Explanation;
import stoat.execution.Judgement;
import stoat.execution.Node;
import stoat.execution.Rollback;
import stoat.execution.Status;
import stoat.execution.Stop;
import stoat.execution.Violation;
import stoat.execution.Witness;
import stoat.program.Program;
import stoat.program.Question;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** The text of {@code stoat explain}. Violations that share their blame are told once. */
public final class ExplainText {
  /** The runs and rollback sets shown for one cause. */
  private static final int MOST_VARIANTS = 3;

  private final Output out;
  private final Program program;
  private final Model model;
  private final ExplainOptions options;
  private final Explanation explanation;

  public ExplainText(
      Output out, Program program, Model model, ExplainOptions options, Explanation explanation) {
    this.out = out;
    this.program = program;
    this.model = model;
    this.options = options;
    this.explanation = explanation;
  }

  public void print() {
    if (program.question().text().isEmpty() && !explanation.mishaps().isEmpty() && !options.all()) {
      out.print(program.name() + ": ").print(Style.RED, StopText.summary(stops()));
      out.line(" under " + model);
      explanation.mishaps().forEach(mishap -> StopText.print(out, mishap));
      return;
    }
    headline();
    Witness witness = explanation.witness();
    if (witness != null) {
      new WitnessText(out, model, witness).print();
    }
    List<Violation> violations = explanation.violations();
    if (witness == null || options.all() || !options.proposal().isEmpty()) {
      violations(violations);
    } else if (!violations.isEmpty()) {
      out.line()
          .line(
              "The same values also arise in "
                  + (explanation.moreViolations() ? "over " : "")
                  + Words.count(violations.size(), "violation")
                  + "; --all explains every violation.");
    }
    explanation.mishaps().forEach(mishap -> StopText.print(out, mishap));
    out.line()
        .print(
            Style.FAINT,
            "The rest was not looked at: 'stoat run' reports a fault in any execution.")
        .line();
  }

  private List<Stop> stops() {
    return explanation.mishaps().stream().flatMap(mishap -> mishap.stops().stream()).toList();
  }

  private void headline() {
    boolean complete = explanation.settled();
    out.print(program.name() + ": ");
    if (explanation.witness() != null) {
      out.print(Style.CYAN, "allowed");
    } else {
      out.print(complete ? Style.GREEN : Style.YELLOW, complete ? "forbidden" : "not seen so far");
    }
    Question question = program.question();
    String outcome =
        question.quantifier() == Question.Quantifier.FORALL
            ? "~(" + question.text() + ")"
            : question.text();
    out.line(
        " under "
            + model
            + (question.text().isEmpty() ? " (the test has no condition)" : ": " + outcome));
    if (Claim.isMade(question)) {
      Claim claim =
          explanation.witness() != null ? Claim.FAILS : complete ? Claim.HOLDS : Claim.OPEN;
      out.print("That is the outcome which the file rules out, so ");
      out.print(claim.style, claim.phrase()).line(".");
    }
    if (!explanation.mishaps().isEmpty()) {
      out.print("Besides, ").print(Style.RED, StopText.summary(stops())).line(": see below.");
    }
    if (explanation.status() == Status.TIMEOUT || explanation.status() == Status.LIMIT) {
      out.line("The search was cut short: not everything was explored.");
    } else if (explanation.witness() == null) {
      StopText.open(explanation.search().stops(), explanation.search().unroll()).forEach(out::line);
    }
  }

  private void violations(List<Violation> violations) {
    if (violations.isEmpty()) {
      if (explanation.witness() != null) {
        out.line().line("There is no violation" + (options.all() ? "." : " with these values."));
      } else if (explanation.settled()) {
        out.line(
            "No execution produces these values at all, whichever Stores its Loads read, so there is no cycle to show.");
      }
      return;
    }
    Map<String, List<Violation>> causes = group(violations, ExplainText::blame);
    if (explanation.witness() != null) {
      out.line();
    }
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
      out.line()
          .print(Style.BOLD, causes.size() > 1 ? "Cause " + ++number + ":" : "Cause:")
          .print(" " + cause.getKey());
      out.line(
          violations.size() > 1
              ? " (" + Words.count(cause.getValue().size(), "violation") + ")"
              : "");
      cause(cause.getValue());
    }
    if (!options.proposal().isEmpty()) {
      judgement(violations);
    }
  }

  private void cause(List<Violation> violations) {
    Violation first = violations.get(0);
    List<Node> named = new ArrayList<>(first.blame());
    for (Node load : first.blame()) {
      named.add(first.execution().sources().get(load));
      named.addAll(first.execution().byteSources().getOrDefault(load, List.of()));
    }
    named.addAll(Story.named(first.execution(), first.refutation()));
    named.addAll(first.run());
    first.rollbacks().forEach(set -> named.addAll(set.nodes()));
    Story.legend(out, "  ", first.execution(), named);
    out.line();
    Story.refutation(out, "  ", first.refutation());
    Collection<List<Violation>> variants =
        group(
                violations,
                violation ->
                    run(violation) + violation.rollbacks().stream().map(Rollback::nodes).toList())
            .values();
    for (List<Violation> variant : variants.stream().limit(MOST_VARIANTS).toList()) {
      Violation example = variant.get(0);
      out.line();
      if (variants.size() > 1) {
        out.line(
            "  In "
                + Words.number(variant.size())
                + " of them, "
                + (variant.size() > 1 ? "such as " : "")
                + "the one where "
                + observations(example, List.copyOf(example.execution().sources().keySet()))
                + ":");
      }
      recovery(example, variants.size() > 1 ? "    " : "  ");
    }
    if (variants.size() > MOST_VARIANTS) {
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

  private void judgement(List<Violation> violations) {
    List<Violation> failed =
        violations.stream()
            .filter(violation -> !Objects.requireNonNull(violation.judgement()).isEnough())
            .toList();
    out.line().print("Rolling back {" + String.join(", ", options.proposal()) + "} is ");
    if (failed.isEmpty()) {
      out.print(Style.GREEN, "enough")
          .line(
              explanation.moreViolations()
                  ? " for the violations listed; the others were not checked."
                  : ".");
      return;
    }
    Violation example = failed.get(0);
    Judgement judgement = Objects.requireNonNull(example.judgement());
    out.print(Style.RED, "not enough");
    out.line(
        violations.size() == 1
            ? "."
            : " for "
                + Words.number(failed.size())
                + " of the violations. Where "
                + blame(example)
                + ":");
    if (!judgement.leftBehind().isEmpty()) {
      out.line(
          "  Left behind, though dependent on what is erased: "
              + Story.names(judgement.leftBehind(), ", ")
              + ".");
    }
    if (judgement.surviving() != null) {
      out.line(
          judgement.leftBehind().isEmpty()
              ? "  This survives:"
              : "  Even with those erased, this survives:");
      Story.refutation(out, "  ", judgement.surviving());
    }
  }

  private static String blame(Violation violation) {
    return violation.blame().isEmpty()
        ? "the paths alone"
        : observations(violation, violation.blame());
  }

  private static String observations(Violation violation, List<Node> loads) {
    return loads.stream()
        .sorted(Comparator.comparingInt(Node::id))
        .map(load -> Story.reads(violation.execution(), load))
        .collect(Collectors.joining(", "));
  }

  private static String run(Violation violation) {
    StringJoiner steps = new StringJoiner(", ");
    int step = 0;
    for (Node load : violation.run()) {
      steps.add("(" + ++step + ") " + Story.reads(violation.execution(), load));
    }
    return steps.toString();
  }

  private static Map<String, List<Violation>> group(
      List<Violation> violations, Function<Violation, String> key) {
    return violations.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
