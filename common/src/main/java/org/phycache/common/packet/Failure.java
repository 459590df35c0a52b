package org.phycache.common.packet;

/** A chunk that its user gave up in {@code slot}. */
public record Failure(Chunk chunk, int requestSlot, int slot) {}
