package org.phycache.common.packet;

/** A base station's word that it can send the DP of {@code ticket} from {@code slot} on. */
public record Ready(long ticket, int slot) {}
