package org.phycache.common.packet;

import org.phycache.model.Mode;

/**
 * The radio scheduler's order to send one buffered DP in {@code slot}, with so many other stations.
 */
public record Grant(Mode mode, long ticket, int slot, int shares) {}
