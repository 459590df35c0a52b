package org.phycache.server.mapping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.phycache.common.packet.Chunk;
import org.phycache.server.vip.VipCounts;

/**
 * The server's pending-interest table. When a chunk is routed, every IP for it that waits from the
 * same cell goes with it, in its mode. Their VIPs leave their users, and reach no base station.
 */
public final class PendingInterests {
  private record Name(int cell, int object, int index) {}

  private final VipCounts counts;
  private final Map<Name, List<Chunk>> waiting = new HashMap<>();

  public PendingInterests(VipCounts counts) {
    this.counts = counts;
  }

  public void add(Chunk chunk) {
    waiting.computeIfAbsent(name(chunk), unused -> new ArrayList<>(1)).add(chunk);
  }

  public void remove(Chunk chunk) {
    waiting.computeIfPresent(
        name(chunk), (name, chunks) -> chunks.remove(chunk) && chunks.isEmpty() ? null : chunks);
  }

  /** Takes out the IPs that go with a routed one. */
  public List<Chunk> takeCompanions(Chunk routed) {
    List<Chunk> others =
        Objects.requireNonNullElseGet(waiting.remove(name(routed)), ArrayList::new);
    others.remove(routed);
    others.forEach(other -> counts.dropAtUser(other.user(), other.object(), other.bits()));
    return others;
  }

  private Name name(Chunk chunk) {
    return new Name(counts.cluster().cellOfUser(chunk.user()), chunk.object(), chunk.index());
  }
}
