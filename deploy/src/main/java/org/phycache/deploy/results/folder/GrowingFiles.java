package org.phycache.deploy.results.folder;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.network.Handover;
import org.phycache.common.protocol.Hop;
import org.phycache.common.protocol.Moves;

/** The drafts that grow while a run goes on: its frames, handovers, tracks and packets. */
final class GrowingFiles implements Closeable {
  static final List<String> NAMES =
      List.of(RunFiles.FRAMES, RunFiles.HANDOVERS, RunFiles.TRACKS, RunFiles.PACKETS);

  private final List<Path> paths;
  private final CsvTable<FrameRow> frames;
  private final CsvTable<RunColumns.Timed<Handover>> handovers;
  private final CsvTable<RunColumns.Timed<Moves.Position>> tracks;
  private final @Nullable PacketLog packets;
  private double frameStartSeconds;

  /** With a checkpoint, they go on from its time, {@code startSeconds}. */
  GrowingFiles(
      ResultFolder folder,
      boolean logsPackets,
      Checkpoints.@Nullable Found start,
      double startSeconds)
      throws IOException {
    paths =
        NAMES.stream()
            .filter(name -> logsPackets || !name.equals(RunFiles.PACKETS))
            .map(folder::draft)
            .toList();
    if (start != null) {
      for (Path path : paths) {
        start.copy(path.getFileName().toString(), path);
      }
    }
    frames = new CsvTable<>(paths.get(0), RunColumns.frames(), start != null);
    handovers = new CsvTable<>(paths.get(1), RunColumns.handovers(), start != null);
    tracks = new CsvTable<>(paths.get(2), RunColumns.tracks(), start != null);
    packets = logsPackets ? new PacketLog(paths.get(3), start != null) : null;
    frameStartSeconds = startSeconds;
  }

  boolean logsPackets() {
    return packets != null;
  }

  void add(FrameRow frame) {
    if (!frame.isIdle()) {
      frames.add(frame);
    }
    frame
        .moves()
        .handovers()
        .forEach(each -> handovers.add(new RunColumns.Timed<>(frameStartSeconds, each)));
    frame
        .moves()
        .tracks()
        .forEach(each -> tracks.add(new RunColumns.Timed<>(frameStartSeconds, each)));
    frameStartSeconds = frame.endSeconds();
  }

  void add(Hop hop) {
    requireNonNull(packets).add(hop);
  }

  /** The files, with all that has been added. */
  List<Path> flushed() throws IOException {
    frames.flush();
    handovers.flush();
    tracks.flush();
    if (packets != null) {
      packets.flush();
    }
    return paths;
  }

  @Override
  @SuppressWarnings("try") // They are only closed.
  public void close() throws IOException {
    try (packets;
        handovers;
        tracks) {
      frames.close();
    }
  }
}
