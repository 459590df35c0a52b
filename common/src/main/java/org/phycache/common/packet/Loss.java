package org.phycache.common.packet;

/** The end of one copy of a chunk, or of its IP, in or on the way to {@code cell}. */
public record Loss(Chunk chunk, int cell, int slot) {}
