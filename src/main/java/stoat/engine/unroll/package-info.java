/** Each thread as acyclic steps, and what is known of them before any Load has a value. */
@NullMarked
package stoat.engine.unroll;

import org.jspecify.annotations.NullMarked;
