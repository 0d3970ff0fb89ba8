package stoat.reference;

import java.util.Map;
import java.util.function.BiConsumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import stoat.execution.ExplainOptions;
import stoat.execution.Semantics;
import stoat.execution.Violation;
import stoat.program.Program;
import stoat.reference.RandomPrograms.Feature;
import stoat.reference.RandomTables.Drawn;
import stoat.table.Table;

/** The programs, tables and violations that the properties of explanations are checked on. */
abstract class ExplainedPrograms {
  static final int MOST_VIOLATIONS = 12;

  /** Each violation with the reference's graph of it, which is null if the reference has none. */
  static void forViolations(
      Sample sample,
      Table table,
      Semantics semantics,
      ExplainOptions what,
      BiConsumer<Violation, Graph> check) {
    Program program = sample.program();
    Map<String, Graph> graphs = Reference.of(program).byIdentity();
    for (Violation violation : Agreement.explain(program, table, semantics, what).violations()) {
      check.accept(violation, graphs.get(Behaviour.of(violation.execution()).identity()));
    }
  }

  @Provide
  Arbitrary<Sample> programs() {
    return Arbitraries.oneOf(RandomPrograms.without(Feature.FAULTS), LatePrograms.addresses());
  }

  @Provide
  Arbitrary<Drawn> tables() {
    return Arbitraries.oneOf(RandomTables.classic(), RandomTables.tagged());
  }

  @Provide
  Arbitrary<Drawn> classic() {
    return RandomTables.classic();
  }

  @Provide
  Arbitrary<Semantics> withTable() {
    return Arbitraries.of(Semantics.STRICT, Semantics.RELAXED, Semantics.SGLA);
  }

  @Provide
  Arbitrary<Sample> committing() {
    return RandomPrograms.with(
        Feature.BRANCHES, Feature.POINTERS, Feature.TRANSACTIONS, Feature.CAS);
  }
}
