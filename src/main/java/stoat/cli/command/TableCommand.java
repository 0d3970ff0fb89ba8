package stoat.cli.command;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stoat.analysis.check.TableCheck;
import stoat.analysis.diff.TableDiff;
import stoat.analysis.search.Bound;
import stoat.analysis.search.CutShortException;
import stoat.base.InputException;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.files.TableSuite;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.program.Limits;
import stoat.program.Source;
import stoat.program.Sources;
import stoat.program.Spelling;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.report.output.Words;
import stoat.report.table.TableJson;
import stoat.report.table.TableText;
import stoat.table.Table;
import stoat.table.TableFormat;
import stoat.table.Tables;

/** {@code stoat table}: lists, shows, checks and compares reordering tables. */
public final class TableCommand implements Command {
  private static final List<String> ACTIONS = List.of("list", "show", "check", "diff");
  private static final Option FORMAT =
      Option.choice(
          "--format",
          "FORMAT",
          List.of("text", "json", "grid", "markdown", "csv", "tsv"),
          "text or json; for show also grid (the same as text), markdown, csv or tsv. Default: text.");
  private static final Option ACCESSES =
      Option.value("--accesses", "N", "Search programs of up to N Loads and Stores. Default: 6.");
  private static final Option THREADS =
      Option.value("--threads", "N", "Search programs of up to N threads. Default: 4.");
  private static final Option BETWEEN =
      Option.value(
          "--between",
          "N",
          "Follow an ordering between two accesses through up to N other instructions. Default: 3.");
  private static final Option OUT =
      Option.value("--out", "DIR", "For diff: write a test for each differing cell that matters.");

  @Override
  public Usage usage() {
    return new Usage(
        "list | show TABLE | check TABLE | diff FIRST SECOND",
        "List, show, check and compare reordering tables.",
        """
        A TABLE is the name of a built-in table, a file, or - for standard input.
          list   the built-in tables
          show   print a table in a form that reads back the same
          check  its errors and warnings, its place among the built-in tables, its classes
          diff   the cells that differ, and a smallest program that tells two tables apart""",
        List.of(FORMAT, ACCESSES, THREADS, BETWEEN, OUT),
        List.of(
            "stoat table show tso > mine.table",
            "stoat table check mine.table",
            "stoat table diff tso mine.table --out suite"));
  }

  @Override
  public ExitStatus run(Arguments arguments, Terminal terminal) {
    if (arguments.operands().isEmpty()) {
      throw new UsageException("table needs one of " + Words.either(ACTIONS));
    }
    String action = arguments.operands().get(0);
    boolean json = arguments.format().equals("json");
    try {
      return switch (action) {
        case "list" -> list(arguments, terminal.out());
        case "show" -> show(arguments, terminal);
        case "check" -> check(arguments, terminal);
        case "diff" -> diff(arguments, terminal);
        default ->
            throw new UsageException(
                "table needs one of "
                    + Words.either(ACTIONS)
                    + ", not "
                    + action
                    + Spelling.hint(action, ACTIONS));
      };
    } catch (InputException e) {
      failure(terminal, json, e.getMessage());
      terminal.message(e.report());
      return ExitStatus.BAD_INPUT;
    } catch (CutShortException e) {
      failure(terminal, json, e.getMessage());
      terminal.error("no answer: " + e.getMessage());
      return ExitStatus.CUT_SHORT;
    }
  }

  private static ExitStatus list(Arguments arguments, Output out) {
    operands(arguments, List.of(), List.of());
    for (String name : Tables.names()) {
      String description = Tables.named(name).description();
      if (isJson(arguments)) {
        new Json(out).field("table", name).field("description", description).finish();
      } else {
        out.print(name).pad(name, 8).line(description);
      }
    }
    return ExitStatus.OK;
  }

  private static ExitStatus show(Arguments arguments, Terminal terminal) {
    Table table = load(operands(arguments, List.of("TABLE"), List.of()).get(0), terminal);
    String format = arguments.format().replace("text", "grid");
    if (format.equals("json")) {
      TableJson.table(terminal.out(), table);
    } else {
      terminal.out().print(TableFormat.valueOf(format.toUpperCase(Locale.ROOT)).write(table));
    }
    return ExitStatus.OK;
  }

  private static ExitStatus check(Arguments arguments, Terminal terminal) {
    String name = operands(arguments, List.of("TABLE"), List.of(ACCESSES, THREADS, BETWEEN)).get(0);
    boolean json = isJson(arguments);
    Bound bound = bound(arguments);
    Source source = source(name, terminal);
    List<InputException> problems = Tables.problems(source);
    if (!problems.isEmpty()) {
      if (json) {
        TableJson.problems(terminal.out(), source.name(), problems);
      } else {
        new TableText(terminal.out()).problems(source.name(), problems);
      }
      return ExitStatus.FAILED;
    }
    Table table = Tables.isBuiltIn(name) ? Tables.named(name) : Tables.read(source);
    TableCheck check = TableCheck.of(table, bound, terminal.progress());
    if (json) {
      TableJson.check(terminal.out(), check);
    } else {
      new TableText(terminal.out()).check(check);
    }
    return check.errors().isEmpty() ? ExitStatus.OK : ExitStatus.FAILED;
  }

  private static ExitStatus diff(Arguments arguments, Terminal terminal) {
    List<String> names =
        operands(arguments, List.of("FIRST", "SECOND"), List.of(ACCESSES, THREADS, BETWEEN, OUT));
    if (names.equals(List.of("-", "-"))) {
      throw new UsageException("only one table can come from standard input");
    }
    boolean json = isJson(arguments);
    Bound bound = bound(arguments);
    Table first = load(names.get(0), terminal);
    TableDiff diff = TableDiff.of(first, load(names.get(1), terminal), bound, terminal.progress());
    String folder = arguments.value(OUT);
    int tests = folder == null ? 0 : TableSuite.write(diff, folder);
    if (json) {
      TableJson.diff(terminal.out(), diff);
    } else {
      new TableText(terminal.out()).diff(diff);
    }
    if (folder != null) {
      terminal.message("Wrote " + Words.count(tests, "test") + " to " + folder + ".");
    }
    return ExitStatus.OK;
  }

  /** The operands after the action, which takes just these, and of the options only those. */
  private static List<String> operands(
      Arguments arguments, List<String> labels, List<Option> takes) {
    String action = "table " + arguments.operands().get(0);
    List<String> given = arguments.operands().subList(1, arguments.operands().size());
    if (given.size() != labels.size()) {
      String wanted = labels.isEmpty() ? "no operand" : String.join(" and ", labels);
      throw new UsageException(
          action + " takes " + wanted + ", and got " + Words.count(given.size(), "operand"));
    }
    for (Option option : List.of(ACCESSES, THREADS, BETWEEN, OUT)) {
      if (arguments.has(option) && takes.stream().noneMatch(t -> t.name().equals(option.name()))) {
        throw new UsageException(action + " does not take " + option.name());
      }
    }
    return given;
  }

  private static boolean isJson(Arguments arguments) {
    String format = arguments.format();
    if (!format.equals("text") && !format.equals("json")) {
      throw new UsageException("--format " + format + " is for table show only");
    }
    return format.equals("json");
  }

  private static Bound bound(Arguments arguments) {
    Bound usual = Bound.DEFAULT;
    return new Bound(
        arguments.integer(ACCESSES, 2, Bound.MOST_ACCESSES, usual.accesses()),
        arguments.integer(THREADS, 1, Limits.THREADS, usual.threads()),
        arguments.integer(BETWEEN, 1, Bound.MOST_BETWEEN, usual.between()));
  }

  private static Table load(String name, Terminal terminal) {
    return name.equals("-") ? Tables.read(source(name, terminal)) : Tables.load(name);
  }

  private static Source source(String name, Terminal terminal) {
    return name.equals("-") ? Sources.read(terminal.in(), "<stdin>") : Tables.source(name);
  }

  private static void failure(Terminal terminal, boolean json, @Nullable String message) {
    if (json) {
      new Json(terminal.out()).field("status", "error").field("message", message).finish();
    }
  }
}
