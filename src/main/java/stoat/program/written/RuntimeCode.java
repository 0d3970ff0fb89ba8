package stoat.program.written;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import stoat.base.Position;
import stoat.program.Source;
import stoat.program.TagUse;

/**
 * A {@code .runtime} file with all that it includes. Its positions are those of its listing.
 *
 * @param promise the last one given
 * @param steps each with all its parts, in the order of their first parts
 * @param parameters by the position of each part of a step, the names that it gives the parameters
 */
public record RuntimeCode(
    Source source,
    Listing listing,
    String name,
    String description,
    @Nullable Claim promise,
    Map<String, Shared> shared,
    Map<String, Long> constants,
    Map<String, Procedure> steps,
    NavigableMap<Position, List<String>> parameters,
    List<TagUse> tags) {

  /** The register in which a hook leaves what it has read. */
  public static final String RESULT = "result";

  /** The constants that the place of a hook gives. */
  public static final List<String> GIVEN = List.of("me", "acquiring", "releasing");

  /** The model after {@code promise}, as it is written. */
  public record Claim(Position position, String model) {}

  /** How many words a {@code shared} name stands for. */
  public enum Shared {
    WORD,
    PER_LOCATION,
    PER_THREAD
  }

  /** The steps that take the place of a client's statements. */
  public enum Hook {
    BEGIN,
    READ,
    WRITE,
    COMMIT,
    ABORT,
    PLAIN_READ,
    PLAIN_WRITE;

    /** The location, and for a Store the value. */
    public List<String> parameters() {
      return switch (this) {
        case READ, PLAIN_READ -> List.of("x");
        case WRITE, PLAIN_WRITE -> List.of("x", "v");
        default -> List.of();
      };
    }

    public boolean mayFail() {
      return this == READ || this == WRITE || this == COMMIT;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public @Nullable Procedure step(Hook hook) {
    return steps.get(hook.toString());
  }

  /** Which parameter a name is in the part of a step where it stands; -1 if none. */
  public int parameter(String name, Position use) {
    Map.Entry<Position, List<String>> part = parameters.floorEntry(use);
    return part == null ? -1 : part.getValue().indexOf(name);
  }
}
