package org.phycache.common.network;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.phycache.common.state.Wiring;

/**
 * One user's recorded track, by rising time. Times are in seconds, and positions in metres on the
 * scenario's map.
 */
@Wiring
public record TrackSamples(String id, DoubleList seconds, DoubleList xs, DoubleList ys) {
  /** With no samples yet. */
  public TrackSamples(String id) {
    this(id, new DoubleArrayList(), new DoubleArrayList(), new DoubleArrayList());
  }

  public int size() {
    return seconds.size();
  }

  /** How far a sample is from the one before it. */
  public double metresTo(int sample) {
    return StrictMath.hypot(
        xs.getDouble(sample) - xs.getDouble(sample - 1),
        ys.getDouble(sample) - ys.getDouble(sample - 1));
  }

  /** In metres a second, from each sample to the next later one. */
  public DoubleStream speeds() {
    return IntStream.range(1, size())
        .filter(i -> seconds.getDouble(i) > seconds.getDouble(i - 1))
        .mapToDouble(i -> metresTo(i) / (seconds.getDouble(i) - seconds.getDouble(i - 1)));
  }
}
