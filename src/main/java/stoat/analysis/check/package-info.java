/** Whether a table is sane, and where it stands among the known models: {@code table check}. */
@NullMarked
package stoat.analysis.check;

import org.jspecify.annotations.NullMarked;
