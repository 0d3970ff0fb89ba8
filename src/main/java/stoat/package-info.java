/**
 * The public API. {@link stoat.Stoat} reads a test and a table, enumerates and explains. Its
 * results are the types of {@link stoat.execution}, and it reports bad input with {@link
 * stoat.base.InputException}. No other package is part of the API.
 */
@NullMarked
package stoat;

import org.jspecify.annotations.NullMarked;
