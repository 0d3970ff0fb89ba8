package stoat.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The questions about a table. No peer answers them. */
final class Audits {
  private Audits() {}

  /**
   * {@code tests} are folders of RISC-V tests, and {@code log} is a log of them; it may be null.
   */
  static void run(List<String> tests, Path log, Setup setup)
      throws IOException, InterruptedException {
    Markdown.header(List.of("`stoat table`", "Cost"));
    String out = setup.scratch().resolve("suite").toString();
    for (String target : List.of("rvwmo --arch RISCV", "armv8 --arch AArch64")) {
      row("conforms " + target, List.of(), setup);
      row("suite " + target, List.of("--out", out), setup);
    }
    if (!tests.isEmpty()) {
      row("coverage rvwmo", tests, setup);
    }
    if (!tests.isEmpty() && log != null) {
      List<String> operands = new ArrayList<>(tests);
      operands.addAll(List.of("--against", log.toString()));
      row("infer", operands, setup);
    }
  }

  private static void row(String words, List<String> more, Setup setup)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(setup.programs().get(Tool.STOAT), "table"));
    command.addAll(List.of(words.split(" ")));
    command.addAll(more);
    Markdown.row(List.of("`" + words + "`", "" + Timing.of(command, setup, setup.runs())));
  }
}
