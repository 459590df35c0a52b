package org.phycache.common.protocol;

/**
 * What the conductor receives. None of it is part of the emulated network, so no fault stops it.
 */
public sealed interface ConductorMessage extends Message
    permits Snapshot,
        ConductorMessage.Summed,
        ConductorMessage.Working,
        ConductorMessage.Noted,
        ConductorMessage.Stalled {
  @Override
  default Node to() {
    return Node.CONDUCTOR;
  }

  /** All the shards of one region have ended a step. */
  record Summed(int region, StepSums sums) implements ConductorMessage {}

  /** A node has done one more piece of a long task, such as a warm start. */
  record Working() implements ConductorMessage {}

  /** A JVM has passed an amended plan on to all its nodes. */
  record Noted() implements ConductorMessage {}

  /** Who waits for whom in a shard's oldest step, which starts in {@code slot}. */
  record Stalled(int shard, int slot, String cause) implements ConductorMessage {}
}
