/** How files become text, and which name a mistyped one was meant to be. */
@NullMarked
package stoat.text;

import org.jspecify.annotations.NullMarked;
