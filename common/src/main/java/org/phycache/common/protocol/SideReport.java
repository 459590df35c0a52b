package org.phycache.common.protocol;

import java.util.List;
import java.util.function.Supplier;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Loss;
import org.phycache.common.time.Step;

/** What a node tells the conductor before its report, in runs with faults, latency or a log. */
public sealed interface SideReport extends ConductorMessage {
  /**
   * Where chunks are, when counting is not enough because there may be copies.
   *
   * @param delayed what is on its way through a latency, and so in no node's report
   * @param located if the step names chunks, the chunks that are here for their own cell
   */
  record ChunkLocations(Step step, Holdings delayed, List<Chunk> located, List<Loss> lost)
      implements SideReport {
    /** Sends what a node holds and what it lost, unless there is nothing to tell. */
    public static void tell(Post post, Step step, Supplier<List<Chunk>> located, List<Loss> lost) {
      if (step.namesChunks() || !lost.isEmpty()) {
        post.send(
            new ChunkLocations(
                step,
                Holdings.NONE,
                step.namesChunks() ? located.get() : List.of(),
                List.copyOf(lost)));
      }
    }
  }

  /** For the packet log. */
  record Logged(Node node, List<Hop> hops) implements SideReport {}
}
