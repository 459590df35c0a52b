package org.phycache.common.metrics;

import java.util.List;

/**
 * Whose backlog grows, by rising id. Both lists are empty if only the sum over the whole network
 * grows beyond chance. A cell's backlog is that of the users that it serves at the end.
 *
 * @param few whether it concerns at most a twentieth of the users, while the others' does not grow
 */
public record Unstable(List<Integer> cells, List<Integer> users, boolean few) {}
