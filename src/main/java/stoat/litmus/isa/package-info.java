/** The instruction sets: x86, RISC-V and AArch64. */
@NullMarked
package stoat.litmus.isa;

import org.jspecify.annotations.NullMarked;
