package org.phycache.deploy.run;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.phycache.common.packet.Admission;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.time.Step;
import org.phycache.user.workload.Script;

/**
 * What a caller outside the emulator did to a run, by slot. The caller adds to it only between
 * steps, and the conductor reads it only during them.
 */
public final class Actions implements Script {
  /** What was done in one slot. */
  public record Turn(List<Admission> admissions, List<StationMessage.Scripted> requests) {
    public static final Turn NONE = new Turn(List.of(), List.of());
  }

  /** A served file. Its path is only for the record's reader. */
  public record File(String path, long bytes) {}

  private final NavigableMap<Integer, Turn> turns = new TreeMap<>();
  private int endSlot = Integer.MAX_VALUE;
  private @Nullable List<File> files;

  public void add(int slot, Turn turn) {
    if (!turn.equals(Turn.NONE)) {
      Turn all =
          turns.computeIfAbsent(slot, unused -> new Turn(new ArrayList<>(), new ArrayList<>()));
      all.admissions().addAll(turn.admissions());
      all.requests().addAll(turn.requests());
    }
  }

  Turn at(int slot) {
    return turns.getOrDefault(slot, Turn.NONE);
  }

  SortedMap<Integer, Turn> turns() {
    return turns;
  }

  /** Where the caller stopped a run that was not over; or else {@link Integer#MAX_VALUE}. */
  int endSlot() {
    return endSlot;
  }

  void endAt(int slot) {
    endSlot = slot;
  }

  /** A copy, for a run that is saved at {@code slot}, before its end. */
  Actions stoppedAt(int slot) {
    Actions copy = new Actions();
    turns.headMap(slot).forEach(copy::add);
    copy.endAt(slot);
    return copy;
  }

  /** Takes out the slots before this one, which a run that streams its record no longer needs. */
  Actions takeBefore(int slot) {
    Actions past = new Actions();
    past.turns.putAll(turns.headMap(slot));
    turns.headMap(slot).clear();
    return past;
  }

  /** The files that real clients first asked for in these slots. Null unless the run was served. */
  @Nullable List<File> files() {
    return files;
  }

  public void addFiles(List<File> more) {
    files = files == null ? new ArrayList<>() : files;
    files.addAll(more);
  }

  public boolean isEmpty() {
    return turns.isEmpty() && files == null && endSlot == Integer.MAX_VALUE;
  }

  @Override
  public void play(Step step, Sink sink) {
    if (!turns.isEmpty()) {
      for (Turn turn : turns.subMap(step.from(), step.until()).values()) {
        turn.requests().forEach(each -> sink.accept(each.user(), each.request()));
      }
    }
  }
}
