package stoat.execution;

import java.util.List;

/**
 * One Load Resolution (section 4.1).
 *
 * @param candidates the Stores that existed by then and that the rules would have let the Load read
 */
public record Resolution(Node load, Node source, List<Node> candidates) {}
