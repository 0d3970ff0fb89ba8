/**
 * Reordering tables (section 2): which pairs of instructions in one thread keep their order. Holds
 * the table, its readers and writers, and the built-in tables.
 */
@NullMarked
package stoat.table;

import org.jspecify.annotations.NullMarked;
