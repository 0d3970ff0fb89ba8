package stoat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoat.cli.args.Arguments;
import stoat.cli.batch.Batch;
import stoat.cli.terminal.Display;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;

/** Ctrl-C keeps what was finished, and says what was not. */
class InterruptTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final Terminal terminal =
      new Terminal(InputStream.nullInputStream(), screen, screen, Display.PLAIN);

  @Test
  void compareKeepsItsRowAndDoesNotStayToCompareStates(@TempDir Path folder) throws Exception {
    String ring = Samples.write(folder, "ring.stoat", Samples.ring(30));
    CompletableFuture<ExitStatus> run =
        CompletableFuture.supplyAsync(() -> Main.run(List.of("compare", ring), terminal));
    while (terminal.progress().graphs() == 0 && !run.isDone()) {
      Thread.sleep(5);
    }
    terminal.interrupt();
    assertThat(run.get()).isEqualTo(ExitStatus.INTERRUPTED);
    assertThat(screen.toString(UTF_8))
        .contains("not seen so far (", "Interrupted", "The final states were not compared.");
  }

  @Test
  void aTestThatDoesNotEndHoldsNoOtherBack() {
    Semaphore never = new Semaphore(0);
    Arguments arguments =
        new Arguments("run", Commands.usage("run"), List.of("-j2", Samples.SB, Samples.MP, "x"));
    new Batch(arguments, terminal)
        .run(
            job -> {
              if (job.index() == 0) {
                job.ifAbandoned(() -> terminal.out().line("half of SB"));
                never.acquireUninterruptibly();
              } else {
                terminal.interrupt();
              }
              job.out().line("all of " + job.program().name());
              return ExitStatus.OK;
            });
    never.release();
    assertThat(screen.toString(UTF_8).lines())
        .containsExactly(
            "half of SB",
            "all of MP",
            "stoat: stopped early, with " + Samples.SB + " not finished",
            "stoat: stopped early, with 1 test not started");
  }
}
