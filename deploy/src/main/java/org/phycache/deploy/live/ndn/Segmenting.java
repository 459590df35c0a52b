package org.phycache.deploy.live.ndn;

import java.util.Arrays;

/** Cuts each chunk of a file into segments that fit an NDN packet. None spans two chunks. */
record Segmenting(long fileBytes, int chunkBytes) {
  private static final int MAX_SEGMENT_BYTES = 7000;

  /** An empty file has one empty segment. */
  long last() {
    long end = Math.max(0, fileBytes - 1);
    return end / chunkBytes * perChunk() + end % chunkBytes / segmentBytes();
  }

  /** Where in the file the segment's chunk starts. */
  long chunkStart(long segment) {
    return segment / perChunk() * chunkBytes;
  }

  long chunkEnd(long segment) {
    return Math.min(fileBytes, chunkStart(segment) + chunkBytes);
  }

  /** How many segments the segment's chunk has. */
  int siblings(long segment) {
    return (int)
        Math.max(
            1, (chunkEnd(segment) - chunkStart(segment) + segmentBytes() - 1) / segmentBytes());
  }

  byte[] cut(long segment, byte[] chunk) {
    int from = (int) (segment % perChunk()) * segmentBytes();
    return Arrays.copyOfRange(chunk, from, Math.min(chunk.length, from + segmentBytes()));
  }

  private int perChunk() {
    return (chunkBytes + MAX_SEGMENT_BYTES - 1) / MAX_SEGMENT_BYTES;
  }

  private int segmentBytes() {
    return (chunkBytes + perChunk() - 1) / perChunk();
  }
}
