package org.phycache.deploy.results.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.apache.commons.io.IOUtils;
import org.phycache.common.config.Timing;
import org.phycache.common.state.Unsaveable;
import org.phycache.deploy.engine.checkpoint.Checkpoint;
import org.phycache.deploy.engine.checkpoint.CheckpointFile;
import org.phycache.deploy.engine.checkpoint.Provenance;
import org.phycache.deploy.plan.PreparedRun;

/**
 * The folder checkpoints/ among a run's results. Beside the last two checkpoints, it has a copy of
 * each growing file up to the newer one. While the run is under way, it also has its scenario, so
 * that even a killed run can be resumed.
 */
public final class Checkpoints {
  static final String FOLDER = "checkpoints";
  private static final String DRAFT = "draft";
  private static final Pattern NAME = Pattern.compile("slot-(\\d{1,10})\\.bin");
  private static final List<String> UNDER_WAY = List.of(RunFiles.SCENARIO, RunFiles.ACTIONS, DRAFT);
  private static final int KEPT = 2;

  /** A good checkpoint, in the folder that has the files that go with it. */
  public record Found(Path folder, CheckpointFile file) {
    public int slot() {
      return file.checkpoint().slot();
    }

    /** Writes the start of a growing file to {@code target}. */
    void copy(String name, Path target) throws IOException {
      CheckpointFile.Prefix prefix =
          file.logs().stream().filter(log -> log.name().equals(name)).findFirst().orElseThrow();
      try (OutputStream out = Files.newOutputStream(target)) {
        pass(folder.resolve(name), 0, prefix.bytes(), out, new CRC32C());
      }
    }
  }

  /** How much of a growing file has been copied here. */
  private static final class Copied {
    private final CRC32C checksum = new CRC32C();
    private long bytes;
  }

  private final Path folder;
  private final Map<String, Copied> copied = new HashMap<>();

  public Checkpoints(Path results) {
    folder = results.resolve(FOLDER);
  }

  /** The folder with the scenario of a run that did not come to write its results. */
  public Optional<Path> ofKilledRun() {
    return Optional.of(folder)
        .filter(own -> RunFiles.isSavedScenario(own.resolve(RunFiles.SCENARIO)));
  }

  /** A user may have a folder of this name too. */
  private boolean isOurs() {
    return !slots().isEmpty() || ofKilledRun().isPresent();
  }

  private void refuseOthersFiles() {
    if (!isOurs()) {
      Stream.concat(UNDER_WAY.stream(), GrowingFiles.NAMES.stream())
          .map(folder::resolve)
          .filter(Files::isRegularFile)
          .findFirst()
          .ifPresent(
              file -> {
                throw FolderGuard.foreign(file);
              });
    }
  }

  /** Whether good or not; the newest first. */
  public List<Integer> slots() {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> NAME.matcher(file.getFileName().toString()))
          .filter(Matcher::matches)
          .map(name -> (int) Math.min(Timing.MAX_SLOTS, Long.parseLong(name.group(1))))
          .sorted(Comparator.reverseOrder())
          .toList();
    } catch (IOException absent) {
      return List.of();
    }
  }

  /** The newest up to {@code slot} that a run can start from. Says why it passes over any. */
  public Optional<Found> newest(int slot, PreparedRun run, Consumer<String> warnings) {
    List<Integer> slots = slots().stream().filter(own -> own <= slot).toList();
    for (int own : slots) {
      try {
        CheckpointFile file = CheckpointFile.read(path(own));
        Provenance.of(run).check(file.checkpoint());
        if (file.checkpoint().isAheadOf(run)) {
          throw new Unsaveable("it has a change that this run has not");
        }
        for (CheckpointFile.Prefix log : file.logs()) {
          CRC32C checksum = new CRC32C();
          pass(
              folder.resolve(log.name()),
              0,
              log.bytes(),
              OutputStream.nullOutputStream(),
              checksum);
          if ((int) checksum.getValue() != log.checksum()) {
            throw new Unsaveable("its " + log.name() + " is cut short or altered");
          }
        }
        if (file.checkpoint().slot() != own) {
          throw new Unsaveable("it has been renamed");
        }
        return Optional.of(new Found(folder, file));
      } catch (Unsaveable | IOException e) {
        warnings.accept(
            path(own)
                + " is not used, since "
                + (e instanceof IOException ? "it or its files cannot be read" : e.getMessage())
                + (own == slots.get(slots.size() - 1)
                    ? ". Replaying from the seed."
                    : ". Trying an older one."));
      }
    }
    return Optional.empty();
  }

  /** How often the run in this folder made one, if one can be read. */
  public OptionalInt everySlots() {
    for (int slot : slots()) {
      try {
        return OptionalInt.of(CheckpointFile.read(path(slot)).everySlots());
      } catch (Unsaveable | IOException passedOver) {
        // The search for a start has said why.
      }
    }
    return OptionalInt.empty();
  }

  /** Notes a run that is under way. The checkpoints after {@code slot} are not its own. */
  void begin(Map<String, String> texts, int slot) throws IOException {
    refuseOthersFiles();
    Files.createDirectories(folder);
    for (int other : slots()) {
      if (other > slot) {
        Files.delete(path(other));
      }
    }
    Files.deleteIfExists(folder.resolve(RunFiles.ACTIONS));
    for (Map.Entry<String, String> text : new TreeMap<>(texts).entrySet()) {
      Files.writeString(
          folder.resolve(DRAFT),
          text.getValue(),
          StandardOpenOption.CREATE,
          StandardOpenOption.TRUNCATE_EXISTING,
          StandardOpenOption.SYNC);
      publish(folder.resolve(text.getKey()));
    }
  }

  /** It appears whole or not at all, and after the copies of the {@code growing} files. */
  void save(Checkpoint checkpoint, int everySlots, List<Path> growing) throws IOException {
    try {
      List<CheckpointFile.Prefix> logs = new ArrayList<>();
      for (Path file : growing) {
        logs.add(copy(file));
      }
      new CheckpointFile(checkpoint, everySlots, logs).write(folder.resolve(DRAFT));
      publish(path(checkpoint.slot()));
      for (int old : slots().stream().skip(KEPT).toList()) {
        Files.delete(path(old));
      }
    } catch (IOException e) {
      copied.clear();
      Files.deleteIfExists(folder.resolve(DRAFT));
      throw e;
    }
  }

  /** The run's results are written, and say themselves how far it came. */
  void end() throws IOException {
    for (String name : UNDER_WAY) {
      Files.deleteIfExists(folder.resolve(name));
    }
  }

  /** Deletes only what a run has written here. */
  void clear() throws IOException {
    if (isOurs()) {
      end();
      for (int slot : slots()) {
        Files.delete(path(slot));
      }
      for (String name : GrowingFiles.NAMES) {
        Files.deleteIfExists(folder.resolve(name));
      }
      try {
        Files.delete(folder);
      } catch (DirectoryNotEmptyException usersOwn) {
        // It stays.
      }
    }
  }

  /** It writes over the copy in place, so an older checkpoint's part of it stays whole. */
  private CheckpointFile.Prefix copy(Path file) throws IOException {
    String name = file.getFileName().toString();
    Copied done = copied.computeIfAbsent(name, unused -> new Copied());
    long size = Files.size(file);
    try (FileChannel target =
        FileChannel.open(
            folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      pass(
          file,
          done.bytes,
          size,
          Channels.newOutputStream(target.position(done.bytes)),
          done.checksum);
      target.force(false);
    }
    done.bytes = size;
    return new CheckpointFile.Prefix(name, size, (int) done.checksum.getValue());
  }

  private static void pass(Path file, long from, long until, OutputStream out, CRC32C checksum)
      throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(from);
      IOUtils.copyLarge(new CheckedInputStream(in, checksum), out, 0, until - from);
    }
  }

  private void publish(Path target) throws IOException {
    Files.move(folder.resolve(DRAFT), target, StandardCopyOption.ATOMIC_MOVE);
  }

  private Path path(int slot) {
    return folder.resolve("slot-" + slot + ".bin");
  }
}
