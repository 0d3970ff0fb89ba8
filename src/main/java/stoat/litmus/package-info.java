/**
 * The front end for herd's {@code .litmus} files and logs. {@link stoat.litmus.LitmusReader} reads
 * the sections of a file, and a class per instruction set lowers its assembly to the seven kinds of
 * node, with the tags that the architecture's table orders. What it cannot lower faithfully it
 * refuses by name.
 */
@NullMarked
package stoat.litmus;

import org.jspecify.annotations.NullMarked;
