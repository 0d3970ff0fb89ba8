package stoat.engine.path;

import org.jspecify.annotations.Nullable;
import stoat.engine.unroll.Step;

/**
 * An attempt that failed on a path, and so made no node.
 *
 * @param after the last node before it
 * @param earlier the failure before it on that path
 */
public record Failure(Step step, @Nullable Vertex after, @Nullable Failure earlier) {}
