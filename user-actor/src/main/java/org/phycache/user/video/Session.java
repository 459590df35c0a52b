package org.phycache.user.video;

import org.phycache.common.config.Scenario;
import org.phycache.common.config.Timing;
import org.phycache.common.packet.Delivery;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.common.video.Movie;
import org.phycache.common.video.Playback;
import org.phycache.common.video.Viewing;
import org.phycache.error.RunFailed;
import org.phycache.plugin.video.BitrateRule;
import org.phycache.plugin.video.PlayerView;

/** One viewing of one title: its buffer, what it has learnt of the network, and its rule. */
final class Session implements PlayerView {
  private final Movie movie;
  private final Timing time;
  private final int bufferSlots;
  private final Playback playback;
  private final BitrateRule rule;
  private final ThroughputEstimate estimate = new ThroughputEstimate();
  private int lastRung;
  private int now;

  Session(Viewing.Start start, Movie movie, Scenario scenario, BitrateRule rule) {
    this.movie = movie;
    this.rule = rule;
    time = scenario.time();
    bufferSlots = scenario.video().orElseThrow().bufferSlots();
    playback = new Playback(start, movie);
  }

  Playback playback() {
    return playback;
  }

  /** The first slot in which the buffer has room for another segment. */
  int hasRoomFrom() {
    return playback.dryFrom() + movie.segmentSlots() - bufferSlots;
  }

  int pick(int slot) {
    now = slot;
    int rung = segment() == 0 ? rule.first() : rule.pick(this);
    if (rung < 0 || rung >= rungs()) {
      throw new RunFailed(
          "The bitrate rule %s picked rung %s, but the ladder has rungs 0 to %s."
              .formatted(PluginGuard.nameOf(rule), rung, rungs() - 1));
    }
    return rung;
  }

  void add(int rung, Delivery last) {
    estimate.add(sizeBits(segment(), rung), time.seconds(Math.max(1, last.delaySlots())));
    playback.add(last.slot());
    lastRung = rung;
  }

  @Override
  public int rungs() {
    return movie.rungs();
  }

  @Override
  public double bitrate(int rung) {
    return (double) movie.bitrates().getLong(rung);
  }

  @Override
  public int rungFor(double bitsPerSecond) {
    return movie.rungFor(bitsPerSecond);
  }

  @Override
  public int segment() {
    return playback.arrived();
  }

  @Override
  public int segments() {
    return movie.segments();
  }

  @Override
  public double segmentSeconds() {
    return movie.segmentSeconds();
  }

  @Override
  public long sizeBits(int segment, int rung) {
    return movie.bits(segment, rung);
  }

  @Override
  public double bufferSeconds() {
    return time.seconds(playback.bufferSlots(now));
  }

  @Override
  public double maxBufferSeconds() {
    return time.seconds(bufferSlots);
  }

  @Override
  public int lastRung() {
    return lastRung;
  }

  @Override
  public double lastSample() {
    return estimate.last();
  }

  @Override
  public double throughput() {
    return estimate.bitsPerSecond();
  }
}
