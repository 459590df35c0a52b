package org.phycache.deploy.engine.clock;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.phycache.common.protocol.ConductorMessage;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.ShardMessage;
import org.phycache.error.RunFailed;

/** Ends a run whose nodes have all fallen silent, and says who waits for whom. */
final class StallWatch {
  private final long timeoutSeconds;
  private final int shards;
  private final Post post;
  private final List<ConductorMessage.Stalled> causes = new ArrayList<>();

  /** Counted in reminders, so that a pause of this JVM is not held against the others. */
  private int silentSeconds;

  StallWatch(Duration timeout, int shards, Post post) {
    timeoutSeconds = timeout.toSeconds();
    this.shards = shards;
    this.post = post;
  }

  void hear(ConductorMessage message) {
    if (message instanceof ConductorMessage.Stalled cause) {
      causes.add(cause);
    } else {
      restart();
    }
  }

  void restart() {
    silentSeconds = 0;
    causes.clear();
  }

  /** While the conductor waits at {@code slot}. The shards have the last second to explain. */
  void onSecondPassed(int slot) {
    if (++silentSeconds == timeoutSeconds) {
      IntStream.range(0, shards).mapToObj(ShardMessage.Explain::new).forEach(post::send);
    } else if (silentSeconds > timeoutSeconds) {
      // The shards that are ahead only wait for the loads of the one that is furthest behind.
      String cause =
          causes.stream()
              .min(
                  Comparator.comparingInt(ConductorMessage.Stalled::slot)
                      .thenComparingInt(ConductorMessage.Stalled::shard))
              .map(ConductorMessage.Stalled::cause)
              .orElse("a JVM does not answer");
      throw new RunFailed(
          "The run has stood at slot %s for %s s: %s. If steps are just slow, raise --timeout."
              .formatted(slot, timeoutSeconds, cause));
    }
  }
}
