/** What any long computation needs: a deadline, a measure of progress and a deep stack. */
@NullMarked
package stoat.work;

import org.jspecify.annotations.NullMarked;
