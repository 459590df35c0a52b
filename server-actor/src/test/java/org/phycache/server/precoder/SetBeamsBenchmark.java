package org.phycache.server.precoder;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.phycache.server.config.SetsConfig;

/** One slot's beams and SINRs for seven busy cells, in place and by EJML. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class SetBeamsBenchmark {
  private static final int CELLS = 7;
  private static final int SLOTS = 256;

  @Param({"1", "3", "7"})
  public int size;

  private final Sinrs sinrs = new Sinrs(CELLS);
  private final double[] power = new double[CELLS];
  private List<SetBeamsByEjml.Slot> slots;
  private SetBeams beams;
  private int next;

  @Setup
  public void draw() {
    Random random = new Random(1);
    slots =
        Stream.generate(() -> SetBeamsByEjml.Slot.draw(random, CELLS, size, 100, 0))
            .limit(SLOTS)
            .toList();
    beams = new SetBeams(CELLS, 2, new SetsConfig(size, false, false), 0, true);
  }

  @Benchmark
  public double[] inPlace() {
    SetBeamsByEjml.Slot slot = slots.get(next++ % SLOTS);
    beams.serve(slot.estimate(), slot.truth(), slot.senders(), slot.gains(), sinrs, power);
    return sinrs.real();
  }

  @Benchmark
  public double[] byEjml() {
    SetBeamsByEjml.Slot slot = slots.get(next++ % SLOTS);
    return SetBeamsByEjml.sinrs(
        slot.truth(), SetBeamsByEjml.beams(slot, false, 0), slot.gains(), 0);
  }
}
