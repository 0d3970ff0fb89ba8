/**
 * The enumerator. It unrolls each thread into a tree of paths with their local order ≺, resolves
 * Loads depth-first while it keeps ⊏ closed under the rules of the chosen semantics, and certifies
 * each graph that is left. Each subpackage is one of those stages, and stands on those before it:
 * undo, unroll, path, graph, rules, semantics, replay, search.
 */
@NullMarked
package stoat.engine;

import org.jspecify.annotations.NullMarked;
