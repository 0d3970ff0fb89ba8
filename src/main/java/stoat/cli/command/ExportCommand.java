package stoat.cli.command;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import stoat.audit.Example;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.Settings;
import stoat.cli.batch.TestRun;
import stoat.cli.files.RenderOutput;
import stoat.cli.files.TableSuite;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.execution.export.Export;
import stoat.export.Exporter;
import stoat.report.output.Json;
import stoat.report.output.Words;

/** {@code stoat export}: a program as a {@code .litmus} file for herd7 and litmus7. */
public final class ExportCommand implements Command {
  private static final Option ARCH =
      Option.choice(
          "--arch",
          "ARCH",
          Exporter.architectures(),
          "The architecture: " + Words.either(Exporter.architectures()) + ".");
  private static final Option OUT =
      Option.value(
          "--out",
          "DIR",
          "Write the files, and an index @all, in place of an earlier export there.");

  @Override
  public Usage usage() {
    return new Usage(
        "PATH...",
        "Write a .stoat program as a .litmus file for herd7 and litmus7.",
        "Dependencies are kept, and what the architecture lacks is refused by name. A warning says where an instruction is weaker than the program's.",
        List.of(
            ARCH,
            OUT,
            Option.format("text", "json"),
            Settings.OUTCOME,
            Settings.DEFINE,
            Settings.ATOMICS,
            Settings.UNROLL,
            Settings.JOBS),
        List.of("stoat export --arch RISCV litmus/classic/MP.stoat"));
  }

  @Override
  public ExitStatus run(Arguments arguments, Terminal terminal) {
    String architecture = arguments.value(ARCH);
    if (architecture == null) {
      throw new UsageException("export needs --arch " + Words.either(Exporter.architectures()));
    }
    String folder = arguments.value(OUT);
    boolean json = arguments.format().equals("json");
    List<Example> files = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    ExitStatus status =
        new Batch(arguments, terminal)
            .run(
                job -> {
                  Export export =
                      Exporter.export(job.program(), architecture, job.options().unroll());
                  tell(job, export, json, folder == null);
                  job.inOrder(
                      () -> files.add(new Example(unique(job, taken), export.text(), 0, 0)));
                  return ExitStatus.OK;
                });
    if (folder != null && !files.isEmpty()) {
      TableSuite.write(files, folder);
    }
    return status;
  }

  /** Some file systems do not tell letter cases apart. */
  private static String unique(TestRun job, Set<String> taken) {
    String stem = RenderOutput.folderName(job.program().name());
    String name = stem;
    for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = stem + "-" + copy;
    }
    return name;
  }

  private static void tell(TestRun job, Export export, boolean asJson, boolean prints) {
    job.warn(
        export.notes().stream()
            .map(note -> job.file() + ":" + note.line() + ": " + note.message())
            .toList());
    if (asJson) {
      Json json =
          job.json().field("status", "complete").field("architecture", export.architecture());
      json.field("text", export.text()).field("places", export.places());
      json.field("failures", export.failures()).array("notes");
      for (Export.Note note : export.notes()) {
        json.object().field("line", note.line()).field("weaker", note.weaker());
        json.field("message", note.message()).end();
      }
      json.end();
    } else if (prints) {
      (job.index() > 0 ? job.out().line() : job.out()).print(export.text());
    }
  }
}
