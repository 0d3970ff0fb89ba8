package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The benchmark's command line. */
@Command(
    name = "bench/run",
    description = "Times stoat beside each peer that it is given, and checks their counts.",
    showDefaultValues = true,
    sortOptions = false)
public final class Benchmark implements Callable<Integer> {
  private static final int PANELS = 11;

  private enum Part {
    FAMILIES,
    VISITS,
    WEAK,
    SUITES,
    SINGLES,
    LOCKS,
    MENDING,
    HTM,
    RUNTIMES,
    TRACES,
    RENDER,
    TABLES
  }

  @Option(names = "--genmc", paramLabel = "PATH", description = "GenMC.")
  private String genmc;

  @Option(names = "--nidhugg", paramLabel = "PATH", description = "Nidhugg.")
  private String nidhugg;

  @Option(names = "--clang", paramLabel = "PATH", description = "The compiler for Nidhugg's input.")
  private String clang = "clang";

  @Option(names = "--herd7", paramLabel = "PATH", description = "herd7.")
  private String herd7;

  @Option(names = "--axe", paramLabel = "PATH", description = "Axe.")
  private String axe;

  @Option(names = "--lines", paramLabel = "N", description = "The longest trace to check.")
  private int lines = 10_000_000;

  @Option(names = "--suite", paramLabel = "DIR", description = "A folder of .litmus tests.")
  private List<String> suites = new ArrayList<>();

  @Option(
      names = "--mixed",
      paramLabel = "DIR",
      description = "The same, for herd7's -variant mixed.")
  private List<String> mixed = new ArrayList<>();

  @Option(names = "--riscv", paramLabel = "PATH", description = "RISC-V tests for table coverage.")
  private List<String> riscv = new ArrayList<>();

  @Option(names = "--log", paramLabel = "FILE", description = "A log of them, for table infer.")
  private Path log;

  @Option(names = "--only", split = ",", paramLabel = "PART", description = "Some of the parts.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--family", split = ",", paramLabel = "NAME", description = "Some families.")
  private List<Family> families = List.of(Family.values());

  @Option(names = "--runs", paramLabel = "N", description = "Repeats of each command.")
  private int runs = 5;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description = "No repeat starts after this long.")
  private double budget = 30;

  @Option(
      names = "--enough",
      paramLabel = "SECONDS",
      description = "A tool gets no larger program once one takes this long.")
  private double enough = 15;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Write an SVG of the first families.")
  private Path plot;

  @Option(names = "--help", usageHelp = true, description = "Show this.")
  private boolean help;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmark()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<Tool, String> programs = new EnumMap<>(Tool.class);
    programs.put(Tool.STOAT, "./stoat");

    programs.put(Tool.GENMC, genmc);
    programs.put(Tool.NIDHUGG, nidhugg);
    programs.put(Tool.HERD7, herd7);
    programs.values().removeIf(path -> path == null);
    Setup setup =
        new Setup(programs, clang, runs, budget, enough, Files.createTempDirectory("stoat"));
    try {
      run(setup);
      return 0;
    } catch (IOException e) {
      System.err.println("bench/run: " + e.getMessage());
      return 1;
    } finally {
      try (Stream<Path> files = Files.walk(setup.scratch())) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private void run(Setup setup) throws IOException, InterruptedException {
    // The launcher builds on first use, which must not be timed.
    Timing.of(List.of("./stoat", "--version"), setup, 1);
    if (parts.contains(Part.FAMILIES)) {
      families(setup);
    }
    if (parts.contains(Part.VISITS)) {
      Visits.run(families, setup);
    }
    if (parts.contains(Part.WEAK)) {
      WeakTables.run(families, setup);
    }
    if (parts.contains(Part.LOCKS)) {
      Locks.run(setup);
    }
    if (parts.contains(Part.MENDING)) {
      Mending.run(setup);
    }
    if (parts.contains(Part.HTM)) {
      Elision.run(setup);
    }
    if (parts.contains(Part.RUNTIMES)) {
      RuntimeChecks.run(setup);
    }
    if (parts.contains(Part.RENDER)) {
      Renders.run(setup);
    }
    if (parts.contains(Part.SINGLES)) {
      new Singles(setup).run();
    }
    if (parts.contains(Part.TABLES)) {
      Audits.run(riscv, log, setup);
    }
    if (parts.contains(Part.TRACES)) {
      new LongTraces(setup, axe, lines).run();
    }
    if (parts.contains(Part.SUITES) && !suites.isEmpty()) {
      Suites.run(suites, List.of(), setup);
    }
    if (parts.contains(Part.SUITES) && !mixed.isEmpty()) {
      Suites.run(mixed, List.of("-variant", "mixed"), setup);
    }
  }

  private void families(Setup setup) throws IOException, InterruptedException {
    List<String> titles = new ArrayList<>(List.of("Program", "Graphs"));
    setup.programs().keySet().forEach(tool -> titles.add(tool.toString()));
    Markdown.header(titles);
    List<Sweep> sweeps = new ArrayList<>();
    for (Family family : families) {
      sweeps.add(Sweep.run(family, setup));
    }
    if (setup.programs().keySet().stream().anyMatch(Tool::isPeer)) {
      Markdown.header(List.of("Program", "Graphs", "stoat", "Fastest peer", "Ratio"));
      sweeps.forEach(sweep -> sweep.againstPeers().ifPresent(Markdown::row));
    }
    Markdown.header(List.of("Program", "Graphs", "stoat", "Per graph", "At 1/100 or less"));
    sweeps.forEach(sweep -> Markdown.row(sweep.scaling()));
    Cores.run(sweeps, setup);
    if (plot != null) {
      Files.writeString(plot, Plot.of(sweeps.stream().limit(PANELS).toList()));
    }
  }
}
