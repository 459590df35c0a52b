package org.phycache.deploy.study.search;

import org.jspecify.annotations.Nullable;

/**
 * What a search has found.
 *
 * @param value one that was tried, and met the target; null if none did
 * @param low of the 95 % interval; null where that is not known, or not within the range
 * @param rising whether larger values meet the target
 * @param monotone false if the runs show, beyond chance, both a rise and a fall
 */
public record Limit(
    Outcome outcome,
    @Nullable Double value,
    @Nullable Double low,
    @Nullable Double high,
    boolean rising,
    boolean monotone) {
  /** How a search can end. */
  public enum Outcome {
    FOUND,
    ALWAYS_MET,
    NEVER_MET,
    /** The ends agree, and a value between them does not. */
    NOT_MONOTONE,
    /** Likewise, but that may be chance. */
    UNDECIDED,
    /** Runs are missing. */
    UNFINISHED
  }
}
