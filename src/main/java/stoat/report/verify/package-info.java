/**
 * The reports of {@code stoat verify}: the story of a witness, its picture, JSON and the matrix.
 */
@NullMarked
package stoat.report.verify;

import org.jspecify.annotations.NullMarked;
