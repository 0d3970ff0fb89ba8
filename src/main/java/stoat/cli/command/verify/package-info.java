/** {@code stoat verify}, and the runtimes that a command line names. */
@NullMarked
package stoat.cli.command.verify;

import org.jspecify.annotations.NullMarked;
