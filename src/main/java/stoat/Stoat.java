package stoat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import stoat.base.Atomics;
import stoat.base.InputException;
import stoat.engine.Enumerator;
import stoat.execution.Execution;
import stoat.execution.ExplainOptions;
import stoat.execution.Explanation;
import stoat.execution.Options;
import stoat.execution.Races;
import stoat.execution.Result;
import stoat.execution.export.Export;
import stoat.execution.fix.Repair;
import stoat.explain.Explainer;
import stoat.explain.RaceFinder;
import stoat.export.Exporter;
import stoat.fix.Fixer;
import stoat.input.Programs;
import stoat.program.Program;
import stoat.program.Source;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;
import stoat.text.Spelling;
import stoat.work.Deadline;
import stoat.work.Progress;

/**
 * One test, with the table and the options to run it under. It is immutable, may be shared between
 * threads, and never prints or exits.
 *
 * <p>Every method throws {@link InputException} for a file that cannot be read or is not supported,
 * for a test that is past a limit, and for a fault in an allowed execution.
 */
public final class Stoat {
  private final Program program;
  private final Table table;
  private final Options options;

  private Stoat(Program program, Table table, Options options) {
    this.program = program;
    this.table = table;
    this.options = options;
  }

  /** Reads a {@code .stoat} or {@code .litmus} file, to run under its default table. */
  public static Stoat read(Path file) {
    return read(file, Map.of());
  }

  /** As {@link #read(Path)}, with other values for some of the constants that the file declares. */
  public static Stoat read(Path file, Map<String, Long> constants) {
    return of(Sources.read(file, file.toString()), constants);
  }

  /** As {@link #read(Path)}, from text. Errors call it {@code name}. */
  public static Stoat parse(String name, String text) {
    return parse(name, text, Map.of());
  }

  /** As {@link #read(Path, Map)}, from text. */
  public static Stoat parse(String name, String text, Map<String, Long> constants) {
    return of(source(name, text), constants);
  }

  /** The same test under a built-in table. */
  public Stoat withTable(String name) {
    return new Stoat(program, Tables.named(name), options);
  }

  /** The same test under the table in a file. */
  public Stoat withTable(Path file) {
    return new Stoat(program, Tables.read(Sources.read(file, file.toString())), options);
  }

  public Stoat withOptions(Options other) {
    return new Stoat(program, table, other);
  }

  /** The same test, whatever it says that {@code cas}, {@code swap} and {@code fetch_add} are. */
  public Stoat withAtomics(Atomics atomics) {
    Program other = Programs.read(program.source(), program.constants(), atomics);
    return new Stoat(other.withQuestion(program.question()), table, options);
  }

  /** The same test asking whether {@code condition}, written as its file would, exists. */
  public Stoat withOutcome(String condition) {
    return new Stoat(Programs.withOutcome(program, source("outcome", condition)), table, options);
  }

  /** The test's name. */
  public String name() {
    return program.name();
  }

  /** Doubts about the test that do not stop it, such as a tag that the table does not know. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(program.warnings());
    if (options.semantics().usesTable()) {
      warnings.addAll(Programs.warnings(program, table));
    }
    return List.copyOf(warnings);
  }

  /** Finds every allowed execution, and returns the verdict and the final states. */
  public Result enumerate() {
    return new Enumerator(program, table, options).run();
  }

  /**
   * Also shows each execution to {@code visitor}, in a fixed order and one at a time, until that
   * returns false. The calls may come from another thread than the caller's.
   */
  public Result enumerate(Predicate<Execution> visitor) {
    return new Enumerator(program, table, options).run(visitor);
  }

  /** Says why the outcome is allowed or forbidden; under {@code forall}, its negation. */
  public Explanation explain(ExplainOptions what) {
    return new Explainer(program, table, options, new Progress()).explain(what);
  }

  /** Finds the cheapest fences and tags that forbid the outcome, failed assertions and hangs. */
  public Repair fix() {
    return new Fixer(program, table, options, new Deadline(options.timeout(), new Progress()))
        .fix();
  }

  /** Writes a {@code .stoat} program for {@code X86_64}, {@code RISCV} or {@code AArch64}. */
  public Export export(String architecture) {
    return Exporter.export(program, architecture, options.unroll());
  }

  /**
   * Finds the data races.
   *
   * @throws IllegalArgumentException unless the semantics is ss, sss or sfs
   */
  public Races races() {
    return new RaceFinder(program, options, new Progress()).find();
  }

  Program program() {
    return program;
  }

  private static Stoat of(Source source, Map<String, Long> constants) {
    Program program = Programs.read(source, constants);
    for (String name : constants.keySet()) {
      if (!program.constants().containsKey(name)) {
        throw new InputException(
            source.name(),
            "declares no const " + name + Spelling.hint(name, program.constants().keySet()));
      }
    }
    return new Stoat(program, Tables.named(program.defaultTable()), Options.DEFAULT);
  }

  private static Source source(String name, String text) {
    return Sources.decode(name, text.getBytes(StandardCharsets.UTF_8));
  }
}
