/** One execution run again through the rules, with a journal, to give each edge its reason. */
@NullMarked
package stoat.engine.replay;

import org.jspecify.annotations.NullMarked;
