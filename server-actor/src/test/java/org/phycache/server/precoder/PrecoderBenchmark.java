package org.phycache.server.precoder;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.model.Mode;
import org.phycache.plugin.radio.Channel;
import org.phycache.plugin.radio.Precoder;
import org.phycache.server.channel.MeanGains;
import org.phycache.server.channel.SlotChannels;

/** The time that a precoder takes for one slot of the default network, with every user weighted. */
@State(Scope.Thread)
@BenchmarkMode(org.openjdk.jmh.annotations.Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class PrecoderBenchmark {
  private static final int CHANNELS = 256;

  @Param({"zf", "zf-max-weight", "wmmse"})
  public String name;

  @Param public Mode mode;

  private final double[] weights = {1, 2, 3, 4, 5, 6, 7};
  private final double[] rates = new double[weights.length];
  private List<Channel> channels;
  private Precoder precoder;
  private int next;

  @Setup
  public void draw() {
    Scenario scenario = Scenario.parse("radio.precoder = " + name);
    precoder = Precoders.create(scenario, mode);
    channels =
        IntStream.range(0, CHANNELS)
            .mapToObj(
                slot ->
                    new SlotChannels(RunPlan.of(scenario), new MeanGains(RunPlan.of(scenario)))
                        .draw(slot))
            .toList();
  }

  @Benchmark
  public double[] oneSlot() {
    next = (next + 1) % CHANNELS;
    precoder.rates(channels.get(next), weights, rates);
    return rates;
  }
}
