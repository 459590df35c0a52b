package org.phycache.common.network;

/** A user changes cells, at a frame start. */
public record Handover(int user, int from, int to) {}
