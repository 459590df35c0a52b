package org.phycache.common.network;

import it.unimi.dsi.fastutil.longs.LongList;

/**
 * The files that real clients have asked for, as objects beside the workload's. They count from 0,
 * and more may be added between two steps.
 */
public interface ServedFiles {
  /** The object of file 0. Workloads stay below it. */
  int FIRST_OBJECT = 2_100_000_000;

  int count();

  long bits(int file);

  /** One chunk's bytes, which nobody may change. Empty if they cannot be had. */
  byte[] read(int file, int index);

  /** The files of a recorded run, of which only the sizes are left. */
  record Recorded(LongList sizeBits) implements ServedFiles {
    @Override
    public int count() {
      return sizeBits.size();
    }

    @Override
    public long bits(int file) {
      return sizeBits.getLong(file);
    }

    @Override
    public byte[] read(int file, int index) {
      return new byte[0];
    }
  }
}
