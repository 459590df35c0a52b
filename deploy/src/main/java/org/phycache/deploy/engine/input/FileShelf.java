package org.phycache.deploy.engine.input;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phycache.common.network.Catalog;
import org.phycache.common.network.ServedFiles;

/**
 * The files that have been served so far, as one JVM has them. A file's bytes are read as they
 * cross a link, and all copies of a chunk share one array. A shelf never changes: a longer one
 * extends it.
 */
public final class FileShelf implements ServedFiles {
  private record Entry(ServedFile file, Map<Integer, WeakReference<byte[]>> chunks) {}

  private final int chunkBytes;

  /** Longer shelves fill the places from {@code count} on, which this one never reads. */
  private final Entry[] entries;

  private final int count;

  public FileShelf(Catalog catalog) {
    this((int) Math.min(Integer.MAX_VALUE, catalog.chunkBits() / Byte.SIZE), new Entry[0], 0);
  }

  private FileShelf(int chunkBytes, Entry[] entries, int count) {
    this.chunkBytes = chunkBytes;
    this.entries = entries;
    this.count = count;
  }

  public FileShelf plus(List<ServedFile> files) {
    int total = count + files.size();
    Entry[] all =
        total <= entries.length && (files.isEmpty() || entries[count] == null)
            ? entries
            : Arrays.copyOf(entries, 2 * total);
    for (int index = count; index < total; index++) {
      all[index] = new Entry(files.get(index - count), new HashMap<>());
    }
    return new FileShelf(chunkBytes, all, total);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public long bits(int file) {
    return entries[file].file().bytes() * Byte.SIZE;
  }

  @Override
  public byte[] read(int file, int index) {
    Entry entry = entries[file];
    if (entry.file().place().isEmpty()) {
      return new byte[0];
    }
    synchronized (entry) {
      WeakReference<byte[]> known = entry.chunks().get(index);
      byte[] content = known == null ? null : known.get();
      if (content == null) {
        long from = (long) index * chunkBytes;
        content = entry.file().read(from, (int) Math.min(chunkBytes, entry.file().bytes() - from));
        entry.chunks().put(index, new WeakReference<>(content));
      }
      return content;
    }
  }
}
