package org.phycache.deploy.results.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Moves;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.network.Handover;
import org.phycache.common.network.Topology;
import org.phycache.common.protocol.Report.Air;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.engine.input.ActionsFile;
import org.phycache.deploy.engine.input.Recording;
import org.phycache.deploy.measure.RunResult;
import org.phycache.server.channel.LargeScale;
import org.phycache.server.channel.Layout;
import org.phycache.server.config.ControlConfig;
import org.phycache.server.config.NrConfig;
import org.phycache.server.mobility.Mobilities;
import org.phycache.server.radio.LinkAdaptation;

/** The files of one run. Frames go to disk as they come, and the summary is published last. */
public final class RunFiles implements Run.Listener, AutoCloseable {
  public static final String SCENARIO = "scenario.conf";
  public static final String FRAMES = "frames.csv";
  public static final String USERS = "users.csv";
  public static final String CELLS = "cells.csv";
  public static final String DELAYS = "delays.csv";
  public static final String SUMMARY = ResultKind.RUN.marker();
  public static final String TRACKS = "tracks.csv";
  public static final String AROUND_HANDOVERS = "handover-delays.csv";
  private static final String HANDOVERS = "handovers.csv";
  private static final List<String> MOVES = List.of(TRACKS, HANDOVERS, AROUND_HANDOVERS);
  public static final String HELP = "help.csv";
  public static final String MCS = "mcs.csv";
  public static final String PACKETS = "packets.jsonl";
  public static final String ACTIONS = "actions.jsonl";
  private static final List<String> TABLES = List.of(SCENARIO, FRAMES, USERS, CELLS, DELAYS);

  /**
   * Files that are made from the others, and published with them.
   *
   * @param names all that {@code author} may write
   */
  public record Report(List<String> names, Author author) {}

  /** Adds files to a folder of drafts, and returns their names. */
  public interface Author {
    List<String> write(Path drafts) throws IOException;
  }

  private final Path path;
  private final Report report;
  private final List<String> names;
  private final ResultFolder folder;
  private final CsvTable<FrameRow> frames;
  private final @Nullable PacketLog packets;
  private final CsvTable<RunColumns.Timed<Handover>> handovers;
  private final CsvTable<RunColumns.Timed<Moves.Position>> tracks;
  private double frameStartSeconds;
  private @Nullable Journal journal;

  public RunFiles(Path path, boolean replace, boolean logsPackets, Report report) {
    this.path = path;
    this.report = report;
    names =
        Stream.of(
                List.of(SUMMARY, PACKETS, ACTIONS, HELP, MCS),
                TABLES,
                MOVES,
                VideoFiles.NAMES,
                report.names())
            .flatMap(List::stream)
            .toList();
    folder =
        ResultFolder.open(
            path, ResultKind.RUN, replace || holdsOnlyAStoppedRun(path) ? List.of() : names);
    try {
      frames = new CsvTable<>(folder.draft(FRAMES), RunColumns.frames());
      handovers = new CsvTable<>(folder.draft(HANDOVERS), RunColumns.handovers());
      tracks = new CsvTable<>(folder.draft(TRACKS), RunColumns.tracks());
      packets = logsPackets ? new PacketLog(folder.draft(PACKETS)) : null;
    } catch (IOException e) {
      folder.close();
      throw ResultFolder.cannotWrite(path, e);
    }
  }

  @Override
  public void onFrame(FrameRow frame) {
    frames.add(frame);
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

  /**
   * Keeps a served run's record in the folder itself, where it outlives a kill. The first call
   * replaces what the folder held.
   *
   * @param recording what was done since the last call
   */
  public void keep(Recording recording, RunPlan plan) {
    try {
      if (journal == null) {
        deleteAllBut(List.of());
        journal = new Journal(folder, path.resolve(ACTIONS));
      }
      journal.add(recording, plan.catalog(), plan.scenario());
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(path, e);
    }
  }

  static String scenarioText(Scenario scenario, boolean recorded) {
    // The recording goes by its name alone, so that the folder can be moved.
    return ScenarioText.render(scenario.settings().without(Settings.ACTIONS_FILE))
        + (recorded ? "\n" + Settings.ACTIONS_FILE + " = " + ACTIONS + "\n" : "");
  }

  /** Its seed can make it again, so it needs no protection. */
  private static boolean holdsOnlyAStoppedRun(Path path) {
    try {
      return !Files.exists(path.resolve(ACTIONS))
          && !Json.parse(Files.readString(path.resolve(SUMMARY))).path("complete").asBoolean(true);
    } catch (IOException absentOrDamaged) {
      return false;
    }
  }

  @Override
  public void onStep(StepReports reports) {
    reports.hops().forEach(hop -> requireNonNull(packets).add(hop));
  }

  public void publish(RunResult result, Recording actions) {
    Scenario scenario = result.scenario();
    try {
      frames.close();
      Layout dropped = Layout.of(result.plan());
      Layout layout =
          new Layout(dropped.stations(), Mobilities.starts(scenario, dropped), dropped.wrap());
      Topology topology = result.plan().topology();
      CsvTable.write(
          folder.draft(CELLS), RunColumns.cells(layout, topology), result.summary().cells());
      CsvTable.write(
          folder.draft(USERS),
          RunColumns.users(layout, topology, new LargeScale(scenario)::isIndoors),
          result.summary().users());
      CsvTable.write(folder.draft(DELAYS), RunColumns.delays(), result.summary().delayBins());

      Files.writeString(folder.draft(SUMMARY), Json.render(SummaryJson.of(result)));
      List<String> written = new ArrayList<>(TABLES);
      boolean recorded = !actions.equals(Recording.NONE);
      if (recorded) {
        Files.writeString(
            folder.draft(ACTIONS), ActionsFile.text(actions, result.plan().catalog()));
        written.add(ACTIONS);
      }
      Files.writeString(
          folder.draft(SCENARIO), scenarioText(scenario, recorded || journal != null));
      if (scenario.network().moves()) {
        handovers.close();
        tracks.close();
        CsvTable.write(
            folder.draft(AROUND_HANDOVERS),
            RunColumns.aroundHandovers(),
            result.summary().aroundHandovers());
        written.addAll(MOVES);
      }
      written.addAll(writeAir(scenario, result.summary().air()));
      if (result.audience().isPresent()) {
        VideoFiles.write(result.audience().get(), result.plan(), folder);
        written.addAll(VideoFiles.NAMES);
      }
      if (packets != null) {
        packets.close();
        written.add(PACKETS);
      }
      written.addAll(report.author().write(requireNonNull(folder.draft(SUMMARY).getParent())));
      written.add(SUMMARY);
      deleteAllBut(
          journal == null ? written : Stream.concat(written.stream(), Stream.of(ACTIONS)).toList());
      folder.publish(written);
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(path, e);
    }
  }

  @Override
  @SuppressWarnings("try") // The journal is only closed.
  public void close() {
    try (folder;
        Journal kept = journal;
        packets;
        handovers;
        tracks) {
      frames.close();
    } catch (IOException e) {
      // Only a run that failed gets here with its frames open, and its drafts are dropped.
    }
  }

  private List<String> writeAir(Scenario scenario, Air air) throws IOException {
    List<String> written = new ArrayList<>();
    if (ControlConfig.read(scenario).hasSets()) {
      CsvTable.write(
          folder.draft(HELP),
          RunColumns.help(air),
          air.help().stream().filter(each -> each.helper() != each.cell()).toList());
      written.add(HELP);
    }
    if (NrConfig.read(scenario).isPresent()) {
      CsvTable.write(
          folder.draft(MCS),
          RunColumns.schemes(air),
          IntStream.range(0, LinkAdaptation.SCHEMES).boxed().toList());
      written.add(MCS);
    }
    return written;
  }

  /** A log or a picture that this run did not write belongs to the run that it replaces. */
  private void deleteAllBut(List<String> written) throws IOException {
    for (String name : names) {
      if (!written.contains(name)) {
        Files.deleteIfExists(path.resolve(name));
      }
    }
  }
}
