package org.phycache.deploy.results.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.phycache.error.BadInput;
import org.phycache.error.RunFailed;

/**
 * A folder whose files appear whole or not at all. They are drafted in a hidden folder inside it,
 * and then moved. A lock keeps a second command out, and dies with its process.
 */
public final class ResultFolder implements AutoCloseable {
  static final String DRAFTS = ".phycache-partial";

  private final Path folder;
  private final Path drafts;
  private final Predicate<String> claimed;
  private final boolean created;
  private final FolderLock lock;
  private final Thread onInterrupt = new Thread(this::discardDrafts);
  private boolean discarded;

  private ResultFolder(Path folder, Predicate<String> claimed) throws IOException {
    this.claimed = claimed;
    this.folder = folder;
    drafts = folder.resolve(DRAFTS);
    created = !Files.exists(folder);
    Files.createDirectories(drafts);
    lock =
        FolderLock.tryIn(drafts)
            .orElseThrow(
                () ->
                    new BadInput(
                        folder.toString(),
                        "another phycache is writing here",
                        "Wait, or choose another folder."));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /**
   * Claims a folder for the files with some {@code names}.
   *
   * @param replace whether earlier results may go. No other file ever does.
   * @param inputs the files that the results are made from
   */
  public static ResultFolder open(
      Path folder, ResultKind kind, Predicate<String> names, boolean replace, Set<Path> inputs) {
    // Before the lock, whose own file could be a link.
    FolderGuard.check(folder, kind, names, replace, inputs);
    ResultFolder opened;
    try {
      opened = new ResultFolder(folder, names);
    } catch (IOException e) {
      throw new BadInput(
          folder.toString(),
          "cannot make a folder for results here (" + reason(e) + ")",
          "Name a folder that you may write to.");
    }
    try {
      // Another writer may have finished in between.
      FolderGuard.check(folder, kind, names, replace, inputs);
      return opened;
    } catch (BadInput refusal) {
      opened.close();
      throw refusal;
    }
  }

  /** The folder of all drafts. */
  public Path drafts() {
    return drafts;
  }

  /** Where to write a file until it is published. */
  public Path draft(String name) {
    return drafts.resolve(name);
  }

  /** Writes one small file, in the folder or one inside it. */
  public void publish(Path file, String text) {
    String name = file.getFileName().toString();
    try {
      Files.writeString(draft(name), text);
      publish(List.of(name), requireNonNull(file.toAbsolutePath().getParent()));
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  public void publish(List<String> names) throws IOException {
    if (!names.stream().allMatch(claimed)) {
      throw new IllegalArgumentException("not all claimed: " + names);
    }
    publish(names, folder);
  }

  /**
   * Moves drafts, in order, into the folder or one inside it. Their bytes reach the disk before
   * their names do, so a power cut leaves no empty result. Ctrl-C waits until all have moved.
   */
  private synchronized void publish(List<String> names, Path target) throws IOException {
    for (String name : names) {
      try (FileChannel file = FileChannel.open(draft(name), StandardOpenOption.WRITE)) {
        file.force(true);
      }
    }
    for (String name : names) {
      Files.move(draft(name), target.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
    try (FileChannel entries = FileChannel.open(target)) {
      entries.force(true);
    } catch (IOException unsupported) {
      // Windows and some network file systems cannot force a folder.
    }
  }

  public static BadInput damaged(String place, String cause) {
    return new BadInput(
        place, "this file is damaged (" + cause + ")", "Restore it, or repeat the run with --out.");
  }

  public static RunFailed cannotWrite(Path file, Exception cause) {
    return new RunFailed(
        file + ": cannot write (" + reason(cause) + "). Check the disk's space and permissions.");
  }

  @Override
  public void close() {
    discardDrafts();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException alreadyExiting) {
      // The hook finds nothing left to do.
    }
  }

  private synchronized void discardDrafts() {
    if (discarded) {
      return;
    }
    discarded = true;
    try {
      try (lock;
          Stream<Path> files = Files.list(drafts)) {
        for (Path file : files.toList()) {
          Files.deleteIfExists(file);
        }
      }
      // After the lock is closed, because Windows keeps a deleted file in its folder until then.
      Files.delete(drafts);
      if (created) {
        Files.delete(folder);
      }
    } catch (IOException notEmpty) {
      // A folder with results stays, and the next run here clears any drafts that are left.
    }
  }

  private static String reason(Exception e) {
    if (e instanceof UncheckedIOException wrapper) {
      return reason(requireNonNull(wrapper.getCause()));
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    if (e instanceof FileSystemException failure) {
      return Objects.toString(
          failure.getReason(),
          e instanceof AccessDeniedException ? "permission denied" : "no such place");
    }
    return String.valueOf(e.getMessage());
  }
}
