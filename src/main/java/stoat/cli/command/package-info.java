/** The commands. */
@NullMarked
package stoat.cli.command;

import org.jspecify.annotations.NullMarked;
