package org.phycache.deploy.live.gateway;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Catalog;
import org.phycache.common.network.ServedFiles;
import org.phycache.deploy.run.Actions;

/**
 * The content server's files. One becomes an object when a client first asks for it, and its bytes
 * are read as they cross a link. All copies of a chunk share one array.
 */
public final class FileLibrary implements ServedFiles {
  private static final int MAX_FILES = 1_000_000;

  private static final class Entry {
    private final FileVersion version;
    private final Map<Integer, WeakReference<byte[]>> chunks = new HashMap<>();
    private volatile boolean unreadable;

    Entry(FileVersion version) {
      this.version = version;
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final Map<FileVersion, Integer> numbers = new HashMap<>();
  private final int chunkBytes;
  private final double cacheBytes;
  private double allBytes;
  private int recorded;

  public FileLibrary(Scenario scenario) {
    long bits = scenario.library().chunkBits();
    chunkBytes = (int) Math.min(Integer.MAX_VALUE, bits / Byte.SIZE);
    cacheBytes = scenario.cache().sizes().stream().mapToDouble(size -> size / 8.0).sum();
  }

  /** Refuses a chunk size that cannot carry a file's bytes. */
  public static void check(Scenario scenario) {
    long bits = scenario.library().chunkBits();
    if (bits % Byte.SIZE != 0 || bits / Byte.SIZE > Download.WINDOW_BYTES / 2) {
      throw scenario
          .get("library.chunk-size")
          .badValue("cannot carry served files", "Give whole bytes, and at most 16 MB.");
    }
  }

  public int chunkBytes() {
    return chunkBytes;
  }

  /** Empty if no client has asked for it, or if it could not be read then. */
  OptionalInt find(FileVersion version) {
    Integer number = numbers.get(version);
    return number == null || entries.get(number).unreadable
        ? OptionalInt.empty()
        : OptionalInt.of(FIRST_OBJECT + number);
  }

  /** The file's object, which is new if it has none. Only between two steps. */
  int objectOf(FileVersion version) {
    return find(version).orElseGet(() -> add(version));
  }

  public String name(int object) {
    return entries.get(object - FIRST_OBJECT).version.name();
  }

  /** The files that have been added since the last call. */
  public List<Actions.File> takeNew() {
    List<Actions.File> files =
        entries.subList(recorded, entries.size()).stream()
            .map(entry -> new Actions.File(entry.version.name(), entry.version.bytes()))
            .toList();
    recorded = entries.size();
    return files;
  }

  @Override
  public int count() {
    return entries.size();
  }

  @Override
  public long bits(int file) {
    return entries.get(file).version.bytes() * Byte.SIZE;
  }

  @Override
  public byte[] read(int file, int index) {
    Entry entry = entries.get(file);
    synchronized (entry) {
      WeakReference<byte[]> known = entry.chunks.get(index);
      byte[] content = known == null ? null : known.get();
      if (content == null) {
        long from = (long) index * chunkBytes;
        content =
            entry.version.read(from, (int) Math.min(chunkBytes, entry.version.bytes() - from));
        entry.chunks.put(index, new WeakReference<>(content));
      }
      if (content.length == 0) {
        entry.unreadable = true;
      }
      return content;
    }
  }

  private int add(FileVersion version) {
    if (version.bytes() > (long) Catalog.MAX_CHUNKS_PER_OBJECT * chunkBytes) {
      throw new Refusal(507, "The file has more than 100,000 chunks. Raise library.chunk-size.");
    }
    if (entries.size() == MAX_FILES) {
      throw new Refusal(507, "This run has served its limit of 1,000,000 files. Start a new one.");
    }
    if (2 * Math.min(cacheBytes, allBytes + (double) version.bytes())
        > (double) Runtime.getRuntime().maxMemory()) {
      throw new Refusal(
          507,
          "With this file, the caches could fill over half of the heap. Lower cache.size, or raise"
              + " the heap, as with JAVA_OPTS=-Xmx8g.");
    }
    allBytes += (double) version.bytes();
    numbers.put(version, entries.size());
    entries.add(new Entry(version));
    return FIRST_OBJECT + entries.size() - 1;
  }
}
