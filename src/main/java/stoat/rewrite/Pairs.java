package stoat.rewrite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Origin;

/** The lowering of a pair, which Arm's instructions and the statements of {@code .stoat} share. */
public final class Pairs {
  public static final String ACQUIRE = "acquire";
  public static final String RELEASE = "release";
  public static final String ACQUIRE_RELEASE = "acqrel";
  public static final String ATOMIC = "atomic";

  private Pairs() {}

  /** What the result of a CAS that succeeds depends on. Its two values are equal then. */
  public enum Result {
    LOADED,
    EXPECTED,
    /** The machine may take either, and neither orders less than the other. */
    EITHER
  }

  /** The tags of the Store that closes a pair. */
  public static Set<String> closing(Set<String> tags) {
    return with(tags, ATOMIC);
  }

  /** The tags of the Store of one instruction that does both halves. */
  public static Set<String> ofAtomic(Set<String> tags, boolean acquires) {
    return acquires && tags.contains(RELEASE) ? with(tags, ACQUIRE_RELEASE) : tags;
  }

  /** What a CAS that fails may store: the value that it read, which is only picked. */
  public static Expr writtenBack(Expr loaded, Expr equal) {
    return new Expr.Picked(new Expr.Picked(loaded, loaded), equal);
  }

  /** The parts of one CAS. Each call makes new instructions. */
  public interface Parts {
    /** The Store, with its value picked by the comparison. */
    List<Instruction> store();

    /** Gives the result the value that was loaded. */
    List<Instruction> fromLoaded();

    /** Gives the result the value that was expected, picked by the comparison. */
    List<Instruction> fromExpected();

    /** The Store of {@link #writtenBack}; null if no later Load of the thread could tell. */
    @Nullable List<Instruction> writeBack();
  }

  /** All of a CAS that follows its Load. It has no Branch, and so no control dependency. */
  public static Instruction compareAndSwap(Origin origin, Expr equal, Result result, Parts parts) {
    List<Instruction> succeeds = new ArrayList<>(parts.store());
    switch (result) {
      case LOADED -> succeeds.addAll(parts.fromLoaded());
      case EXPECTED -> succeeds.addAll(parts.fromExpected());
      case EITHER ->
          succeeds.add(new Instruction.Either(origin, parts.fromLoaded(), parts.fromExpected()));
    }
    List<Instruction> fails = new ArrayList<>();
    List<Instruction> writeBack = parts.writeBack();
    if (writeBack != null) {
      fails.add(new Instruction.Either(origin, List.of(), writeBack));
    }
    fails.addAll(parts.fromLoaded());
    return new Instruction.Select(origin, equal, List.copyOf(succeeds), List.copyOf(fails));
  }

  private static Set<String> with(Set<String> tags, String more) {
    Set<String> all = new LinkedHashSet<>(tags);
    all.add(more);
    return Collections.unmodifiableSet(all);
  }
}
