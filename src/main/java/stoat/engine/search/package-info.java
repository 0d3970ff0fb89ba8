/** The depth-first search over sources and paths, and the sharing of it among jobs. */
@NullMarked
package stoat.engine.search;

import org.jspecify.annotations.NullMarked;
