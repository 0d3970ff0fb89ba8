package stoat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.analysis.core.Conformer;
import stoat.analysis.core.CoverageMeter;
import stoat.analysis.core.Inferrer;
import stoat.analysis.core.SuiteMaker;
import stoat.analysis.machine.Repertoire;
import stoat.audit.Bound;
import stoat.audit.Conformance;
import stoat.audit.Coverage;
import stoat.audit.CutShortException;
import stoat.audit.DirectedSuite;
import stoat.audit.Inference;
import stoat.base.InputException;
import stoat.execution.Options;
import stoat.input.Programs;
import stoat.litmus.isa.Architecture;
import stoat.program.Program;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;
import stoat.work.Progress;

/**
 * A reordering table, and the questions that the designer of a core asks of it. It is immutable,
 * may be shared between threads, and never prints or exits.
 *
 * <p>An architecture is {@code RISCV}, {@code AArch64} or {@code X86_64}; another name is an {@link
 * IllegalArgumentException}. A file that cannot be read or run is an {@link InputException}, and a
 * search that passes its limit a {@link CutShortException}.
 */
public final class StoatTable {
  private final Table table;
  private final Bound bound;

  private StoatTable(Table table, Bound bound) {
    this.table = table;
    this.bound = bound;
  }

  /** A built-in table. */
  public static StoatTable named(String name) {
    return new StoatTable(Tables.named(name), Bound.MACHINE);
  }

  public static StoatTable read(Path file) {
    return new StoatTable(Tables.read(Sources.read(file, file.toString())), Bound.MACHINE);
  }

  /** As {@link #read}, from text. Errors and answers call it {@code name}. */
  public static StoatTable parse(String name, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return new StoatTable(Tables.read(Sources.decode(name, bytes)), Bound.MACHINE);
  }

  /** The same table with another bound for {@code conforms} and {@link #suite}. */
  public StoatTable withBound(Bound other) {
    return new StoatTable(table, other);
  }

  /** Whether this table is a legal implementation of an architecture. */
  public Conformance conforms(String architecture) {
    return conforms(architecture, named(Repertoire.architecture(architecture).table));
  }

  /** Whether it allows nothing that a reference forbids, in an architecture's instructions. */
  public Conformance conforms(String architecture, StoatTable reference) {
    Architecture known = Repertoire.architecture(architecture);
    return Conformer.check(table, reference.table, known, bound, new Progress());
  }

  /** A test for each word of this table. */
  public DirectedSuite suite(String architecture) {
    return SuiteMaker.make(table, Repertoire.architecture(architecture), bound, new Progress());
  }

  /** Which words of this table the tests in some files would catch a core dropping. */
  public Coverage coverage(List<Path> tests, Options options) {
    CoverageMeter meter = new CoverageMeter(table, new Progress());
    tests.forEach(test -> meter.add(meter.measure(program(test), options)));
    return meter.result();
  }

  /** What the logs of some tests say of a machine, with their architecture as the reference. */
  public static Inference infer(List<Path> tests, List<Path> logs, Options options) {
    return infer(null, tests, logs, options);
  }

  /** The same, with this table as the reference. */
  public Inference inferWithin(List<Path> tests, List<Path> logs, Options options) {
    return infer(table, tests, logs, options);
  }

  private static Inference infer(
      @Nullable Table reference, List<Path> tests, List<Path> logs, Options options) {
    List<String> names = logs.stream().map(Path::toString).toList();
    Inferrer inferrer = new Inferrer(names, reference, new Progress());
    if (!inferrer.cuts().isEmpty()) {
      throw new InputException(String.join(", ", names), inferrer.cuts().get(0));
    }
    for (Path test : tests) {
      Inferrer.Studied studied = inferrer.study(program(test), options);
      if (studied.damage() != null) {
        throw new InputException(test.toString(), "its entry may lack states: " + studied.damage());
      }
      inferrer.add(studied);
    }
    return inferrer.result(options);
  }

  private static Program program(Path file) {
    return Programs.read(Sources.read(file, file.toString()));
  }
}
