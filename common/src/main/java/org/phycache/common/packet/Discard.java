package org.phycache.common.packet;

/** Tells a base station that a buffered DP will never be granted. */
public record Discard(long ticket) {}
