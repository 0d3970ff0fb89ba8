/** The result of exporting a program. Part of the public API. */
@NullMarked
package stoat.execution.export;

import org.jspecify.annotations.NullMarked;
