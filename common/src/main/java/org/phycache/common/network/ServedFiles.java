package org.phycache.common.network;

/**
 * The files that real clients have asked for, as objects beside the workload's. They count from 0.
 */
public interface ServedFiles {
  /** The object of file 0. Workloads stay below it. */
  int FIRST_OBJECT = 2_100_000_000;

  int count();

  long bits(int file);

  /** One chunk's bytes, which nobody may change. Empty if they cannot be had. */
  byte[] read(int file, int index);
}
