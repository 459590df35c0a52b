package org.phycache.common.packet;

/** Tells a base station to make a DP from its cache. The DP may be sent from {@code slot} on. */
public record Mark(Route route, int slot) {}
