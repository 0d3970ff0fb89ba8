/** stoat trace, and its walk over files of traces, which render shares. */
@NullMarked
package stoat.cli.command.trace;

import org.jspecify.annotations.NullMarked;
