package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import org.phycache.common.packet.Failure;
import org.phycache.common.packet.Part;

/**
 * What one user, one cell or the network asked for and has not got. Whatever failed or is stranded
 * counts with the time that it has waited.
 */
final class Unserved implements Mergeable {
  final DelayTally chunks = new DelayTally();
  final DelayTally requests = new DelayTally();

  /** The waits of the {@link #requests}, by part. */
  private final double[] partSlots = new double[Part.ALL.size()];

  long failedChunks;

  /** The requests that failed or are open, however briefly. */
  long unfinished;

  /** Those among them that failed or are past the deadline. */
  long late;

  @Override
  public void listInto(LongList out) {
    chunks.listInto(out);
    requests.listInto(out);
    Arrays.stream(partSlots).mapToLong(Double::doubleToRawLongBits).forEach(out::add);
    out.addAll(LongList.of(failedChunks, unfinished, late));
  }

  @Override
  public void add(LongIterator listed) {
    chunks.add(listed);
    requests.add(listed);
    Arrays.setAll(partSlots, part -> partSlots[part] + Double.longBitsToDouble(listed.nextLong()));
    failedChunks += listed.nextLong();
    unfinished += listed.nextLong();
    late += listed.nextLong();
  }

  /** A failed request has spent all its time in recovery. */
  void add(Failure failure) {
    int waitedSlots = failure.slot() - failure.requestSlot();
    chunks.add(waitedSlots);
    failedChunks++;
    if (failure.failsRequest()) {
      requests.add(waitedSlots);
      addWait(Part.RECOVERY, waitedSlots);
      unfinished++;
      late++;
    }
  }

  void addWait(Part part, double slots) {
    partSlots[Part.ALL.indexOf(part)] += slots;
  }

  double slotsIn(Part part) {
    return partSlots[Part.ALL.indexOf(part)];
  }

  long strandedChunks() {
    return chunks.count() - failedChunks;
  }
}
