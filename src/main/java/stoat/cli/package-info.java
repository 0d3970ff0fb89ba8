/**
 * The command line. A command is one thin class that declares its {@code Usage}; one that takes
 * PATHs hands a task to a {@code Batch}, which reads the tests, runs them side by side and keeps
 * their output in order. Only this package prints or exits.
 */
@NullMarked
package stoat.cli;

import org.jspecify.annotations.NullMarked;
