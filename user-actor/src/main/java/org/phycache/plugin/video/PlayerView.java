package org.phycache.plugin.video;

/** What a player knows when it picks a bitrate. It is valid during that call only. */
public interface PlayerView {
  /** How many bitrates the ladder has. */
  int rungs();

  /** A rung's bitrate in bit/s. They rise. */
  double bitrate(int rung);

  /** The highest rung of at most this rate, or else the lowest. */
  int rungFor(double bitsPerSecond);

  /** The index of the segment to be fetched, from 0. */
  int segment();

  /** How many segments the title has. */
  int segments();

  /** How long each one plays. */
  double segmentSeconds();

  /** The size of any segment of the title. */
  long sizeBits(int segment, int rung);

  /** How long the player could play on without another segment. */
  double bufferSeconds();

  /** The most that its buffer holds. */
  double maxBufferSeconds();

  /** The rung of the segment before. */
  int lastRung();

  /** The last segment's bits over the time from its request to its last chunk, in bit/s. */
  double lastSample();

  /** The smaller of two moving means of the samples, in bit/s. */
  double throughput();
}
