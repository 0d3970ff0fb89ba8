/** The result of mending a program. Part of the public API. */
@NullMarked
package stoat.execution.fix;

import org.jspecify.annotations.NullMarked;
