/** The options and the results of checking a trace. Part of the public API. */
@NullMarked
package stoat.execution.trace;

import org.jspecify.annotations.NullMarked;
