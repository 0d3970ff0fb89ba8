/** What a command takes, and the words that it got: parsed by picocli, checked, and corrected. */
@NullMarked
package stoat.cli.args;

import org.jspecify.annotations.NullMarked;
