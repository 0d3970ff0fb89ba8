package stoat.litmus.lower;

/**
 * An entry of a thread's column: a label or an instruction.
 *
 * @param start its offset in the file
 * @param end the offset after it; for a label, that of its colon
 */
public record Statement(int start, int end, boolean isLabel) {}
