/** The options that commands share. */
@NullMarked
package stoat.cli.args;

import org.jspecify.annotations.NullMarked;
