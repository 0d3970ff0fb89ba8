/**
 * A test as both front ends deliver it: threads of instructions, expressions and conditions, as
 * immutable records that remember where in the source text they came from.
 */
@NullMarked
package stoat.program;

import org.jspecify.annotations.NullMarked;
