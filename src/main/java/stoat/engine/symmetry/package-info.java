/**
 * Threads with equal code: which they are, and the final states that come of exchanging them. The
 * search itself needs only {@link stoat.engine.graph.TwinOrder}.
 */
@NullMarked
package stoat.engine.symmetry;

import org.jspecify.annotations.NullMarked;
