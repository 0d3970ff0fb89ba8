/**
 * Writes {@code .litmus} files that stoat, herd7 and litmus7 read. An {@code Assembler} spells one
 * thread's instructions and hands out its registers; {@code LitmusWriter} lays out the file.
 */
@NullMarked
package stoat.litmus.write;

import org.jspecify.annotations.NullMarked;
