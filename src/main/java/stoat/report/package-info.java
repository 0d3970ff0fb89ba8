/**
 * Every output format: text, JSON, CSV, Markdown, logs and pictures. A report is made from results
 * and the inputs that they came from; it never starts a search.
 */
@NullMarked
package stoat.report;

import org.jspecify.annotations.NullMarked;
