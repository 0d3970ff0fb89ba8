package stoat.reference;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import stoat.execution.Semantics;
import stoat.reference.RandomPrograms.Feature;
import stoat.reference.RandomTables.Drawn;

/** The programs and tables that the properties of executions and their explanations draw. */
abstract class ExplainedPrograms {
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
