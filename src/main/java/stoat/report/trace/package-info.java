/** What stoat trace prints: text, JSON, Axe's answers, and files of cores. */
@NullMarked
package stoat.report.trace;

import org.jspecify.annotations.NullMarked;
