package org.phycache.common.packet;

/**
 * The server's word, at the end of a frame, on which of one user's chunks it is still working on.
 * The user repeats no IP for these, however long they queue.
 */
public record StillPending(int user, Ranges serials) {}
