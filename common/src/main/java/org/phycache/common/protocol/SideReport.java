package org.phycache.common.protocol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Loss;
import org.phycache.common.time.Step;

/** What a node tells its shard beside its reports. */
public sealed interface SideReport extends ShardMessage.OnStep {
  /**
   * Where chunks are, when counting is not enough because there may be copies.
   *
   * @param delayed what is on its way through a latency, and so in no node's report
   * @param held empty unless the step names chunks
   */
  record ChunkLocations(Step step, Holdings delayed, Held held, List<Loss> lost)
      implements SideReport {
    /** Sends what a node holds and what it lost, unless there is nothing to tell. */
    public static void tell(Post post, Step step, Supplier<Held> held, List<Loss> lost) {
      Held named = step.namesChunks() ? held.get() : Held.NOTHING;
      if (!named.interests().isEmpty() || !named.copies().isEmpty() || !lost.isEmpty()) {
        post.send(new ChunkLocations(step, Holdings.NONE, named, List.copyOf(lost)));
      }
    }
  }

  /** The chunks whose IPs a node holds, and those whose DPs it holds in or for {@code cell}. */
  record Held(List<Chunk> interests, int cell, List<Chunk> copies) {
    public static final Held NOTHING = interests(List.of());

    public static Held interests(List<Chunk> chunks) {
      return new Held(chunks, -1, List.of());
    }

    public static Held copies(int cell, Collection<? extends BackhaulPacket> packets) {
      List<Chunk> chunks = new ArrayList<>(packets.size());
      packets.forEach(packet -> packet.answers().forEach(route -> chunks.add(route.chunk())));
      return new Held(List.of(), cell, chunks);
    }
  }

  /** For the packet log. */
  record Logged(Step step, Node node, List<Hop> hops) implements SideReport {}
}
