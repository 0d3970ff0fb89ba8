package stoat.cli.command.render;

import java.util.ArrayList;
import java.util.List;
import stoat.cli.batch.TestRun;
import stoat.cli.terminal.ExitStatus;
import stoat.execution.Execution;
import stoat.execution.Semantics;
import stoat.execution.Violation;
import stoat.program.Program;
import stoat.report.diagram.Album;
import stoat.report.diagram.Exhibit;
import stoat.report.diagram.Figures;
import stoat.report.html.Subject;
import stoat.report.verify.VerifyText;
import stoat.report.verify.WovenWitness;
import stoat.verification.Counterexample;
import stoat.verification.Verification;
import stoat.verify.Verifier;
import stoat.work.Deadline;

/** Finds how a runtime breaks its promise for a client, and why the promise forbids that. */
final class WitnessSearch {
  private WitnessSearch() {}

  static Find find(TestRun job, Verifier verifier, RenderOptions options) {
    Deadline deadline = new Deadline(job.options().timeout(), job.progress());
    Program client = job.program();
    Verifier.Evidence evidence = verifier.verify(client);
    Verification result = evidence.verification();
    job.warn(result.warnings());
    Counterexample counterexample = result.counterexample();
    Execution woven = evidence.execution();
    List<Exhibit> exhibits = new ArrayList<>();
    List<Album.Refuted> violations = new ArrayList<>();
    if (counterexample != null && woven != null) {
      Figures.Settings hardware = options.settings(false, Semantics.STRICT);
      hardware.check(job.file(), woven);
      exhibits.add(
          WovenWitness.exhibit(new Figures(hardware), woven, evidence.acts(), counterexample));
      Figures promised = new Figures(options.settings(false, verifier.promise().semantics()));
      for (Violation violation : counterexample.forbidden().violations()) {
        if (violations.size() < options.explain().limit()) {
          violations.add(
              new Album.Refuted(violation, promised.violation(violations.size() + 1, violation)));
        }
      }
    }
    List<String> caveats = new ArrayList<>();
    if (!result.stalls().isEmpty() || !result.settled()) {
      caveats.add("Not every run was followed to its end; 'stoat verify' says why.");
    }
    String model = result.runtime() + " on " + result.table();
    String verdict =
        result.verdict() == Verification.Verdict.HOLDS && !result.settled()
            ? "holds so far"
            : result.verdict().toString();
    Subject subject =
        new Subject(
            client.name(),
            client.description(),
            Subject.lines(client.source()),
            model,
            null,
            verdict,
            VerifyText.claim(result),
            caveats,
            null);
    List<String> notes = new ArrayList<>(List.of(VerifyText.claim(result) + "."));
    notes.addAll(caveats);
    Album album = new Album(exhibits, List.of(), violations, false);
    return new Find(
        client.name(),
        model,
        album,
        drawn ->
            (drawn.exhibits().isEmpty() ? "no witness" : "a witness") + Find.andViolations(drawn),
        subject,
        notes,
        ExitStatus.of(result.status()),
        deadline);
  }
}
