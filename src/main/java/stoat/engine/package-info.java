/**
 * The enumerator. It unrolls each thread into a tree of paths with their local order ≺, resolves
 * Loads depth-first while it keeps ⊏ closed under the rules of the chosen semantics, and certifies
 * each graph that is left. The search keeps no reasons: one execution is replayed through the same
 * rules, with a journal, when it is to be drawn or explained.
 */
@NullMarked
package stoat.engine;

import org.jspecify.annotations.NullMarked;
