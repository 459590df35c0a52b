package org.phycache.common.protocol;

import it.unimi.dsi.fastutil.longs.LongList;

/**
 * How loud the base stations were in one frame. All the controllers of a JVM share one.
 *
 * @param loads by cell, in parts of {@link ServerMessage.Loads#FULL_POWER}
 * @param groups where far stations are lumped, the bits of four doubles for each group: its load,
 *     and that load's mean x, mean y and variance
 */
public record LoadField(LongList loads, LongList groups) {

  public double load(int cell) {
    return (double) loads.getLong(cell) / ServerMessage.Loads.FULL_POWER;
  }
}
