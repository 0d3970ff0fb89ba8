/**
 * The second search, for the executions that do not run to their end: it tells whether a result is
 * settled, which assertions fail, whether the program hangs, and what bound its loops need.
 */
@NullMarked
package stoat.engine.spin;

import org.jspecify.annotations.NullMarked;
