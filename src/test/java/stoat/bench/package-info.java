/**
 * The benchmark that {@code bench/run} starts: whole processes of stoat and its peers on the same
 * programs. It prints Markdown tables, and fails if two tools disagree on a count.
 */
package stoat.bench;
