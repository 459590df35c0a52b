package org.phycache.common.network;

import org.phycache.model.Request;

/**
 * The size of each object, and of each of its chunks.
 *
 * @param unitBits the size in which VIP counts, prices and plain cache sizes are stated
 * @param payloads whether DPs carry real bytes
 */
public record Catalog(long unitBits, long chunkBits, boolean payloads) {
  public long bits(int object) {
    return unitBits;
  }

  public int chunks(int object) {
    return (int) ((bits(object) + chunkBits - 1) / chunkBits);
  }

  public long bits(int object, int index) {
    return Math.min(chunkBits, bits(object) - index * chunkBits);
  }

  public int chunks(Request request) {
    return chunks(request.object());
  }

  /** How many bytes a DP of this size really carries. */
  public int payloadBytes(long bits) {
    return payloads ? (int) ((bits + 7) / 8) : 0;
  }

  public double units(double bits) {
    return bits / unitBits;
  }

  public double chunksPerUnit() {
    return (double) unitBits / chunkBits;
  }
}
