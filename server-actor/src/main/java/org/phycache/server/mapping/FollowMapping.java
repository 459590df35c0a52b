package org.phycache.server.mapping;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;
import org.phycache.common.packet.Chunk;
import org.phycache.model.Mode;
import org.phycache.server.vip.VipCounts;

/**
 * IPs wait at the server and follow their VIPs: whenever a chunk's worth of VIPs starts to leave a
 * user, its oldest IP for that object takes the slot's virtual mode.
 */
final class FollowMapping implements Mapping {
  private static final class Waiting {
    private final Deque<Chunk> chunks = new ArrayDeque<>();
    private long bits;
  }

  private final VipCounts counts;
  private final Router router;

  private final Long2ObjectMap<Waiting> queues = new Long2ObjectOpenHashMap<>();
  private long waiting;

  FollowMapping(Context context) {
    counts = context.counts();
    router = context.router();
  }

  @Override
  public void arrived(Chunk chunk, int slot) {
    Waiting queue =
        queues.computeIfAbsent(Mapping.key(chunk.user(), chunk.object()), unused -> new Waiting());
    queue.chunks.add(chunk);
    queue.bits += chunk.bits();
    waiting++;
  }

  @Override
  public void forwarded(int slot, int user, int object, Mode mode, long addedBits) {
    Waiting queue = queues.get(Mapping.key(user, object));
    if (queue == null) {
      return;
    }
    while (queue.bits > counts.userBits(user, object)) {
      queue.bits -= queue.chunks.getFirst().bits();
      router.route(queue.chunks.removeFirst(), mode, slot);
      waiting--;
    }
    if (queue.chunks.isEmpty()) {
      queues.remove(Mapping.key(user, object));
    }
  }

  @Override
  public void withdraw(Chunk chunk) {
    long key = Mapping.key(chunk.user(), chunk.object());
    Waiting queue = queues.get(key);
    queue.chunks.remove(chunk);
    queue.bits -= chunk.bits();
    waiting--;
    if (queue.chunks.isEmpty()) {
      queues.remove(key);
    }
  }

  @Override
  public long waiting() {
    return waiting;
  }

  @Override
  public Stream<Chunk> waitingChunks() {
    return queues.values().stream().flatMap(queue -> queue.chunks.stream());
  }
}
