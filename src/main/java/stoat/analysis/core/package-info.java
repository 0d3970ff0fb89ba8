/**
 * What the designer of a core asks of its table: {@code table conforms}, {@code suite}, {@code
 * coverage} and {@code infer}. Each drops or adds one word at a time, and looks for what changes.
 */
@NullMarked
package stoat.analysis.core;

import org.jspecify.annotations.NullMarked;
