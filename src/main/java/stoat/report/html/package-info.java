/**
 * The report of a test and the index of a folder of reports. Each is one file that works from disk:
 * a page, a style sheet and a script from the resources, with the data embedded as JSON.
 */
@NullMarked
package stoat.report.html;

import org.jspecify.annotations.NullMarked;
