/** The subcommands of {@code stoat table}. */
@NullMarked
package stoat.cli.command.table;

import org.jspecify.annotations.NullMarked;
