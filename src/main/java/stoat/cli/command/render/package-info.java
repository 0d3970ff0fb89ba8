/**
 * {@code stoat render}: finds what to draw of a test, a runtime or a trace, and writes the files.
 */
@NullMarked
package stoat.cli.command.render;

import org.jspecify.annotations.NullMarked;
