package org.phycache.deploy.live.gateway;

import org.jspecify.annotations.Nullable;

/**
 * A download that is over.
 *
 * @param slot in which it ended
 * @param delaySlots from its first request to its last chunk
 * @param failure why it did not get all its bytes, or null if it did
 */
public record Fetch(
    int object,
    int user,
    Client.CacheStatus status,
    int slot,
    int delaySlots,
    @Nullable String failure) {}
