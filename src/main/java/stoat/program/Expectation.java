package stoat.program;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Position;

/**
 * An {@code expect} line. What it does not state is null, and is not checked.
 *
 * @param model {@code TABLE}, {@code TABLE/SEMANTICS}, or a semantics that uses no table
 * @param verdict {@code never}, {@code sometimes} or {@code always}
 * @param fails whether some assertion fails
 * @param lines if not empty, the lines of all those that do, ascending
 */
public record Expectation(
    Position position,
    String model,
    @Nullable String verdict,
    @Nullable Long graphs,
    @Nullable Boolean hangs,
    @Nullable Boolean fails,
    List<Integer> lines) {
  public Expectation(Position position, String model, String verdict, @Nullable Long graphs) {
    this(position, model, verdict, graphs, null, null, List.of());
  }
}
