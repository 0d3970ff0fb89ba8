/** The folders and files that commands write. */
@NullMarked
package stoat.cli.files;

import org.jspecify.annotations.NullMarked;
