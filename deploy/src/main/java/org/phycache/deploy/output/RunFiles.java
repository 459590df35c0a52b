package org.phycache.deploy.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.ScenarioText;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.protocol.Hop;
import org.phycache.deploy.launch.RunResult;
import org.phycache.server.radio.Layout;

/** The files of one run. Frames go to disk as they come, and the summary is published last. */
public final class RunFiles implements AutoCloseable {
  private static final String SCENARIO = "scenario.conf";
  private static final String FRAMES = "frames.csv";
  private static final String USERS = "users.csv";
  private static final String SUMMARY = "summary.json";
  private static final String PACKETS = "packets.jsonl";
  private static final List<String> NAMES = List.of(PACKETS, SCENARIO, FRAMES, USERS, SUMMARY);

  private final Path path;
  private final ResultFolder folder;
  private final CsvTable<FrameRow> frames;
  private final @Nullable PacketLog packets;

  public RunFiles(Path path, boolean replace, boolean logsPackets) {
    this.path = path;
    folder = ResultFolder.open(path, replace ? List.of() : NAMES);
    try {
      frames = new CsvTable<>(folder.draft(FRAMES), RunColumns.frames());
      packets = logsPackets ? new PacketLog(folder.draft(PACKETS)) : null;
    } catch (IOException e) {
      folder.close();
      throw ResultFolder.cannotWrite(path, e);
    }
  }

  public void add(FrameRow frame) {
    frames.add(frame);
  }

  public void add(Hop hop) {
    requireNonNull(packets).add(hop);
  }

  public void publish(RunResult result) {
    Scenario scenario = result.scenario();
    try {
      frames.close();
      CsvTable.write(
          folder.draft(USERS), RunColumns.users(Layout.of(scenario)), result.summary().users());
      Files.writeString(folder.draft(SCENARIO), ScenarioText.render(scenario.settings()));
      Files.writeString(folder.draft(SUMMARY), Json.render(SummaryJson.of(result)));
      if (packets == null) {
        // One that is there belongs to the run that is being replaced.
        Files.deleteIfExists(path.resolve(PACKETS));
      } else {
        packets.close();
      }
      folder.publish(NAMES.subList(packets == null ? 1 : 0, NAMES.size()));
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(path, e);
    }
  }

  @Override
  public void close() {
    try (folder;
        packets) {
      frames.close();
    } catch (IOException e) {
      // Only a run that failed gets here with its frames open, and its drafts are dropped.
    }
  }
}
