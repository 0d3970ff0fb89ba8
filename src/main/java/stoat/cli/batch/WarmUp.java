package stoat.cli.batch;

import java.io.File;
import java.util.List;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.input.Programs;
import stoat.program.Program;
import stoat.program.Source;
import stoat.table.Tables;

/**
 * Loads the classes that every test needs, on a core that would be idle while a suite's files are
 * listed. It also links their lambdas, which two tests that start at once would each build anew.
 */
final class WarmUp extends Thread {
  private static final String TEST =
      "X86 w\n{ }\nP0 | P1 ;\nMOV [x],$1 | MOV EAX,[x] ;\nexists (1:EAX=0)\n";

  private WarmUp() {
    super("stoat-warm-up");
    setDaemon(true);
  }

  /** Only a folder or an index takes long enough to list. */
  static void during(List<String> paths, int jobs) {
    boolean listed = false;
    for (String path : paths) {
      listed = listed || path.contains("@") || new File(path).isDirectory();
    }
    if (listed && jobs > 1) {
      new WarmUp().start();
    }
  }

  @Override
  public void run() {
    Program program = Programs.read(new Source("", TEST));
    new Enumerator(program, Tables.named(program.defaultTable()), Options.DEFAULT.withJobs(1))
        .run();
  }
}
