/**
 * Compiles a {@code .stoat} program to a {@code .litmus} file, through {@code litmus.write}. Every
 * value has 64 bits, and every dependency stays one. It uses only the instructions that herd7 runs.
 */
@NullMarked
package stoat.export;

import org.jspecify.annotations.NullMarked;
