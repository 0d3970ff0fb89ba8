/** One partial execution: its nodes, their sources, and ⊏ kept transitively closed. */
@NullMarked
package stoat.engine.graph;

import org.jspecify.annotations.NullMarked;
