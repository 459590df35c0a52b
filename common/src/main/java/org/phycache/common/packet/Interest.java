package org.phycache.common.packet;

/** An Interest Packet (IP): it asks for one chunk, at the end of {@code slot}. */
public record Interest(Chunk chunk, int slot) {}
