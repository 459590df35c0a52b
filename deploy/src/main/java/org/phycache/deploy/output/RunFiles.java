package org.phycache.deploy.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.ScenarioText;
import org.phycache.common.metrics.FrameRow;
import org.phycache.deploy.launch.RunResult;
import org.phycache.server.radio.Layout;

/** The files of one run. Frames go to disk as they come, and the summary is published last. */
public final class RunFiles implements AutoCloseable {
  private static final String SCENARIO = "scenario.conf";
  private static final String FRAMES = "frames.csv";
  private static final String USERS = "users.csv";
  private static final String SUMMARY = "summary.json";
  private static final List<String> NAMES = List.of(SCENARIO, FRAMES, USERS, SUMMARY);

  private final Path path;
  private final ResultFolder folder;
  private final CsvTable<FrameRow> frames;

  public RunFiles(Path path, boolean replace) {
    this.path = path;
    folder = ResultFolder.open(path, replace ? List.of() : NAMES);
    try {
      frames = new CsvTable<>(folder.draft(FRAMES), RunColumns.frames());
    } catch (IOException e) {
      folder.close();
      throw ResultFolder.cannotWrite(path, e);
    }
  }

  public void add(FrameRow frame) {
    frames.add(frame);
  }

  public void publish(RunResult result) {
    Scenario scenario = result.scenario();
    try {
      frames.close();
      CsvTable.write(
          folder.draft(USERS), RunColumns.users(Layout.of(scenario)), result.summary().users());
      Files.writeString(folder.draft(SCENARIO), ScenarioText.render(scenario.settings()));
      Files.writeString(folder.draft(SUMMARY), Json.render(SummaryJson.of(result)));
      folder.publish(NAMES);
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(path, e);
    }
  }

  @Override
  public void close() {
    try (folder) {
      frames.close();
    } catch (IOException e) {
      // Only a run that failed gets here with its frames open, and its drafts are dropped.
    }
  }
}
