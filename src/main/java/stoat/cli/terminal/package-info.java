/** The process's streams: whose turn it is to print, progress, failures and exit statuses. */
@NullMarked
package stoat.cli.terminal;

import org.jspecify.annotations.NullMarked;
