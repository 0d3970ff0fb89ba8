/** Finds the tests that a command line names, and runs them side by side. */
@NullMarked
package stoat.cli.batch;

import org.jspecify.annotations.NullMarked;
