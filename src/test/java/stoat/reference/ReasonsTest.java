package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stoat.execution.ExplainOptions;
import stoat.execution.Explanation;
import stoat.execution.Refutation;
import stoat.execution.Semantics;
import stoat.execution.Witness;
import stoat.program.Program;
import stoat.table.Tables;

/** The sentence for each kind of edge, rejection and reordering, word for word. */
class ReasonsTest {
  /** A model and a program or an example's name; then, indented, sentences that explain it. */
  private static final String CASES =
      """
      weak overwritten-store
        S4 ≺ L6 by cell Store/Load (x!=y: both access x)
        S1 ≺ S2: S1 ≺ A.fence1 by cell Store/Fence (never); A.fence1 ≺ S2 by cell Fence/Store (never)
        S2 ⊏ S3 by rule a: L5 reads S3, and S2 stores to y before that (S2 ⊏ L5)
        L6 ⊏ S4 by rule b: L6 reads S1, which S4 overwrites
      sc needs-rule-c
        A.2 ⊏ D.3 by rule c: A.2 is before both A.4 and B.4, which read y from different Stores, \
      C.1 and D.1, and both of those are before D.3
      weak unrepeatable-read
        S1 ⊏ L2: L2 reads S1
        S1 ⊏ TB by rule d: S1 ⊏ L2, which is part of TB
      weak intermediate-value
        TA.commit ⊏ L2 by rule e: S1 ⊏ L2, and S1 is part of TA
      weak/relaxed unrepeatable-read
        S1 ⊏ L4 by rule e′: L2 reads S1 from outside TB, in which L4 loads x too
      weak/relaxed intermediate-value
        rule d′ fails: TA ⊏ L2 ⊏ TA.commit, and L2 is not part of that transaction
        L2 ⊏ S3 by rule b: L2 reads S1, which S3 overwrites
      sc rules-are-not-enough
        the rules close without a cycle, but the Stores D.1 and A.1 must come in some order, \
      and neither order is possible
        take D.1 ⊏ A.1
        take A.1 ⊏ D.1
      sc/sgla write-skew
        the rules close without a cycle, but the transactions TA and TB must come in some order, \
      and neither order is possible
        take TA before TB
      sc thread A { S: store x, 1 } | exists x = 0
        S ⊏ final.x: final Loads come last
      sc thread A { T: atomic { S: store x, 1; abort } } | thread B { L: r = load x } | exists B:r = 1
        L reads S, a Store of T, which aborts; nobody outside an aborted transaction sees its Stores
      rvwmo thread A { atomic { S: store x, 1; L: r = load x; abort } } | thread B { R: store x, 2 } \
      | exists A:r = 2
        L reads R, but a Load in an aborted transaction reads that transaction's latest Store \
      to its address, here S
      sc thread A { r1 = 1; L: r = load.reserves x; P: store.conditional x, 1 } \
      | thread B { S: store x, 2 } | exists A:r = 0 /\\ A:r1 = 0 /\\ x = 1
        P ⊏ S by the pair of L and P: no other thread's Store comes between init.x, which L reads, \
      and P, and init.x ⊏ S
      tso thread A { S: store x, 1; L: r = load x } | exists A:r = 0
        init.x ⊏ S: initial Stores come first
        S ⊏ init.x by rule a: L reads init.x, and S stores to x earlier in the same thread
      weak init p = &x | thread A { t = load p; S1: store [t], 1; S2: store x, 2 } | exists x = 1
        S1 ≺ S2 by cell Store/Store (x!=y: both access x)
      weak thread A { L: r = load x; S: store y, r } | thread B { s = load y; fence; store x, 1 } \
      | exists A:r = 1 /\\ B:s = 1
        L ≺ S by cell Load/Store (x!=y: S uses the result of L)
      rvwmo thread A { L1: r = load x; L2: s = load x } | thread B { store x, 1 } \
      | exists A:r = 1 /\\ A:s = 0
        L1 ≺ L2 by cell Load/Load (coherent: they read x from different Stores)
      rvwmo thread A { L1: r = load x; L2: s = load [&z + (r ^ r)]; S: store y, 1 } \
      | thread B { r = load y; store x, r } | exists A:r = 1
        L1 ≺ S: L1 ≺ L2.address by cell Load/Op (indep: L2.address uses the result of L1); \
      L2.address ≺ S by cell Load/Store (address: L2.address produced the address of L2)
      rvwmo thread A { L1: r = load x; S: store z, r; L2: s = load z; store y, s } \
      | thread B { r = load y; fence; store x, 1 } | exists A:r = 1 /\\ B:r = 1
        L1 ≺ L2 by cell Store/Load (forward: L2 reads S, whose operand L1 produced)
      rvwmo thread A { r = load.reserves x; S: store.conditional.atomic x, 1; L: r1 = load.acquire x; \
      s = load y } | thread B { store y, 1; fence; t = load x } | exists A:r1 = 1 /\\ A:s = 0 /\\ B:t = 0
        S ≺ L by cell Store.atomic/Load (observed: L reads S)
      armv8 thread A { K: r = load.reserves y; S: store.conditional.atomic y, 2; L: r1 = load.acquire y; \
      s = load x } | thread B { store x, 1; fence; store y, 1 } | exists A:r = 1 /\\ A:r1 = 2 /\\ A:s = 0
        K ≺ L by cell Store.atomic/Load.acquire (paired: L reads S, the Store of the pair that K opens)
      rvwmo write-skew
        S5 ≺ TA.commit as a transaction's members lie between its Trans and its Commit
      sc/ss thread A { L: r = load x; S: store x, 1 } | exists A:r = 1
        L reads S, but is before it in program order
      sc/ss thread A { S1: store x, 1; S2: store x, 2 } | exists x = 1
        the write S2 intervenes between S1 and final.x, which reads S1: \
      S1 is before S2 in program order, and S2 is before final.x as that is final
      sc/ss write-skew
        TA is before TB in the transaction order, or else the write S6 would intervene \
      between init.y and L3, which reads init.y
        the write S5 intervenes between init.x and L4, which reads init.x: \
      init.x is before S5 as it is initial, and S5 is before L4 in the serial order
      sc/ss thread A { T: atomic { L: r = load x; S: store y, 1 } } \
      | thread B { U: atomic { M: r = load y; R: store x, 1 } } | exists A:r = 1 /\\ B:r = 1
        U is before T in the transaction order, or else L would be before R, which it reads
        M reads S, but is before it in the serial order
      tso thread A { store x, 1; r = load x; s = load y } | thread B { store y, 1; fence; t = load x } \
      | exists A:r = 1 /\\ A:s = 0 /\\ B:t = 0
        cell Store/Load says forward, and the Load reads the Store while it is buffered
        cell Store/Load says forward, and the addresses differ
      rvwmo thread A { r = load y; s = load x } | thread B { store x, 1; store.release y, 1 } \
      | exists A:r = 1 /\\ A:s = 0
        cell Load/Load says indep coherent, and there is no dependency and the addresses differ
      rvwmo thread A { r = load y; a = load [&z + (r ^ r)]; b = load z; s = load [&x + (b ^ b)] } \
      | thread B { store x, 1; fence; store y, 1 } | exists A:r = 1 /\\ A:s = 0
        cell Load/Load says indep coherent, and there is no dependency \
      and they have one source, or a Store lies between them
      pso thread A { store x, 1; store y, 1 } | thread B { r = load y; s = load x } \
      | exists B:r = 1 /\\ B:s = 0
        cell Store/Store says x!=y, and the addresses differ
      """;

  record Case(String model, String program, List<String> sentences) {}

  static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (String line : CASES.lines().toList()) {
      if (line.startsWith(" ")) {
        cases.get(cases.size() - 1).sentences().add(line.strip());
      } else {
        String[] parts = line.split(" ", 2);
        cases.add(new Case(parts[0], parts[1].replace(" | ", "\n"), new ArrayList<>()));
      }
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theExplanationSays(Case one) {
    Program program =
        one.program().contains("{")
            ? new Sample(one.program()).program()
            : Examples.named("store-atomicity/" + one.program());
    String[] model = (one.model() + "/strict").split("/");
    Explanation explanation =
        Agreement.explain(
            program,
            Tables.named(model[0]),
            Semantics.valueOf(model[1].toUpperCase(Locale.ROOT)),
            ExplainOptions.DEFAULT);
    Stream<String> said =
        explanation.witness() == null
            ? sentences(explanation.violations().get(0).refutation())
            : explanation.witness().reordered().stream().map(Witness.Reordering::reason);

    assertThat(said).containsAll(one.sentences());
  }

  private static Stream<String> sentences(Refutation refutation) {
    return Stream.of(
            refutation.support().stream().map(edge -> edge.reason().text()),
            Stream.of(refutation.reason()).filter(reason -> !reason.isEmpty()),
            refutation.cases().stream().flatMap(side -> sentences(side.refutation())))
        .flatMap(part -> part);
  }
}
