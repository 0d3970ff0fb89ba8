package stoat.program;

import org.jspecify.annotations.Nullable;
import stoat.base.Position;

/**
 * An {@code expect} line.
 *
 * @param model {@code TABLE}, {@code TABLE/SEMANTICS}, or a semantics that uses no table
 * @param verdict {@code never}, {@code sometimes} or {@code always}
 */
public record Expectation(Position position, String model, String verdict, @Nullable Long graphs) {}
