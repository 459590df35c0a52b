package org.phycache.common.protocol;

import java.util.Comparator;
import java.util.List;
import org.phycache.common.network.Handover;

/**
 * What changed at the start of a frame.
 *
 * @param tracks where a few users are
 */
public record Moves(List<Handover> handovers, List<Position> tracks) {
  public static final Moves NONE = new Moves(List.of(), List.of());

  /** Those of several shards as one, by rising user. */
  public static Moves of(List<Moves> parts) {
    return parts.isEmpty()
        ? NONE
        : new Moves(
            parts.stream()
                .flatMap(part -> part.handovers.stream())
                .sorted(Comparator.comparingInt(Handover::user))
                .toList(),
            parts.stream()
                .flatMap(part -> part.tracks.stream())
                .sorted(Comparator.comparingInt(Position::user))
                .toList());
  }

  /** In metres. */
  public record Position(int user, int cell, double x, double y) {}
}
