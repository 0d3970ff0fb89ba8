/** Tests of the checking of traces: against the enumerator, the rules and brute force. */
@NullMarked
package stoat.trace;

import org.jspecify.annotations.NullMarked;
