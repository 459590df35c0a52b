package org.phycache.common.packet;

/**
 * A chunk that its user gave up in {@code slot}.
 *
 * @param failsRequest whether it is the first of its request to fail
 */
public record Failure(Chunk chunk, int requestSlot, int slot, boolean failsRequest) {}
