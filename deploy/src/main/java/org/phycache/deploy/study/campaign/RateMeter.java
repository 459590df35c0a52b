package org.phycache.deploy.study.campaign;

import org.phycache.common.config.Outlook;
import org.phycache.common.config.RunPlan;
import org.phycache.common.fault.FaultSchedule;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.error.RunFailed;

/** Checks one link against its rate, from the slots in which its chunks left. */
final class RateMeter {
  private final FaultSchedule schedule;
  private final long chunkBits;
  private int slot;
  private long bucket;

  RateMeter(RunPlan plan, int cell) {
    schedule = new FaultSchedule(new Outlook(plan), cell);
    chunkBits = plan.catalog().chunkBits();
  }

  /** A link may carry less than one chunk's credit from slot to slot, and no more. */
  void add(ServerMessage.Departed departed) {
    for (ServerMessage.Crossing crossing : departed.crossings()) {
      for (; slot < crossing.slot(); slot++) {
        bucket = Math.min(bucket, chunkBits - 1) + schedule.backhaulBits(slot);
      }
      bucket -= crossing.bits();
      if (bucket < 0) {
        throw new RunFailed(
            "Link " + departed.cell() + " is above its rate in slot " + (slot - 1) + ".");
      }
    }
  }
}
