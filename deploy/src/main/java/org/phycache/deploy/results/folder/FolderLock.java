package org.phycache.deploy.results.folder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps a second writer out of a folder, and dies with its process. */
final class FolderLock implements Closeable {
  /**
   * On POSIX systems, closing any channel to a file ends the process's lock on it. So a second
   * writer in this JVM is turned away before it opens one.
   */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Empty if another writer has the folder. */
  static Optional<FolderLock> tryIn(Path folder) throws IOException {
    Path file = folder.toRealPath().resolve("lock");
    if (!HELD_HERE.add(file)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    boolean held = false;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      // A writer that has just finished deletes the file, and a lock on that keeps nobody out.
      held = channel.tryLock() != null && Files.exists(file);
      return held ? Optional.of(new FolderLock(file, channel)) : Optional.empty();
    } finally {
      if (!held) {
        release(file, channel);
      }
    }
  }

  @Override
  public void close() throws IOException {
    release(file, channel);
  }

  private static void release(Path file, @Nullable FileChannel channel) throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
