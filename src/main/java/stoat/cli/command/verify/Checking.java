package stoat.cli.command.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.TestRun;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.program.Program;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.report.verify.Matrix;
import stoat.report.verify.VerifyJson;
import stoat.report.verify.VerifyText;
import stoat.verification.Verification;
import stoat.verify.Verifier;

/** Checks each client against every runtime. An error in one pair leaves the others to run. */
final class Checking implements Batch.Task {
  private final List<Verifier> verifiers;
  private final String format;
  private final boolean tableGiven;
  private final int clients;
  private final Terminal terminal;
  private final @Nullable Matrix matrix;
  private volatile boolean anyHolds;

  Checking(
      List<Verifier> verifiers, String format, boolean tableGiven, int clients, Terminal terminal) {
    this.terminal = terminal;
    this.verifiers = verifiers;
    this.format = format;
    this.tableGiven = tableGiven;
    this.clients = clients;
    boolean single = format.equals("json") || (format.equals("text") && verifiers.size() == 1);
    matrix =
        single
            ? null
            : new Matrix(
                verifiers.stream()
                    .map(each -> new Matrix.Column(each.runtime().name(), each.promise().text()))
                    .toList());
  }

  static ExitStatus status(Verification result) {
    return result.verdict() == Verification.Verdict.VIOLATED || result.failsAssertion()
        ? ExitStatus.FAILED
        : ExitStatus.of(result.status());
  }

  @Override
  public ExitStatus run(TestRun job) {
    if (tableGiven) {
      // This warns of an error in the table, and of the client's tags that it lacks.
      job.model();
    }
    ExitStatus status = ExitStatus.OK;
    List<Optional<Verification>> cells = new ArrayList<>();
    for (Verifier verifier : verifiers) {
      try {
        Verification result = check(job, verifier);
        cells.add(Optional.of(result));
        status = status.and(status(result));
      } catch (InputException e) {
        if (verifiers.size() == 1) {
          throw e;
        }
        refuse(job, verifier, e);
        cells.add(Optional.empty());
        status = status.and(ExitStatus.BAD_INPUT);
      }
    }
    Matrix into = matrix;
    if (into != null) {
      job.inOrder(() -> into.add(job.program().name(), job.file(), cells));
    }
    return status;
  }

  @Override
  public void failed(TestRun job) {
    Matrix into = matrix;
    if (into != null) {
      job.inOrder(() -> into.addError(job.file()));
    }
  }

  void finish(Output out) {
    if (matrix != null) {
      switch (format) {
        case "csv" -> matrix.csv(out);
        case "markdown" -> matrix.markdown(out);
        default -> matrix.text(out, verifiers.get(0).table().name());
      }
    } else if (format.equals("text") && clients > 1 && anyHolds) {
      VerifyText.limits(out.line(), "these clients");
    }
  }

  private Verification check(TestRun job, Verifier verifier) {
    Program client = job.program();
    Verification result =
        matrix == null ? verifier.verify(client).verification() : verifier.judge(client);
    if (matrix != null) {
      job.warn(
          result.warnings().stream()
              .map(text -> job.file() + " with " + result.runtime() + ": " + text)
              .toList());
    } else if (format.equals("json")) {
      Json json = record(job, verifier);
      VerifyJson.result(json, result);
      List<String> warnings = new ArrayList<>(client.warnings());
      warnings.addAll(result.warnings());
      (warnings.isEmpty() ? json : json.field("warnings", warnings)).finish();
    } else {
      new VerifyText(job.out(), result).print(client.name(), clients == 1);
      job.out().print(result.counterexample() != null && job.index() < clients - 1 ? "\n" : "");
      if (result.verdict() == Verification.Verdict.HOLDS) {
        anyHolds = true;
      }
    }
    return result;
  }

  private void refuse(TestRun job, Verifier verifier, InputException problem) {
    if (format.equals("json")) {
      record(job, verifier)
          .field("status", "error")
          .field("message", problem.getMessage())
          .finish();
    }
    String message = job.file() + " with " + verifier.runtime().name() + ": " + problem.report();
    job.inOrder(() -> terminal.message(message));
  }

  private static Json record(TestRun job, Verifier verifier) {
    return VerifyJson.subject(
        new Json(job.out()).field("test", job.program().name()).field("file", job.file()),
        verifier.runtime().name(),
        verifier.table().name(),
        verifier.promise().text());
  }
}
