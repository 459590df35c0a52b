package org.phycache.common.metrics;

import java.util.List;
import org.phycache.common.network.Handover;

/**
 * What changed at the start of a frame.
 *
 * @param tracks where a few users are
 */
public record Moves(List<Handover> handovers, List<Position> tracks) {
  public static final Moves NONE = new Moves(List.of(), List.of());

  /** In metres. */
  public record Position(int user, int cell, double x, double y) {}
}
