package org.phycache.deploy.live.gateway;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.engine.input.ServedFile;
import org.phycache.error.BadInput;

/** The folder that is served. Nothing outside it, and no dot file, can be found through it. */
public final class Root {
  public static final Root NONE = new Root(null);

  /** A listing looks no further, since a connection's thread makes it. */
  private static final int MAX_VISITED = 2000;

  private final @Nullable Path folder;

  private Root(@Nullable Path folder) {
    this.folder = folder;
  }

  public static Root of(Path folder) {
    try {
      if (Files.isDirectory(folder) && Files.isReadable(folder)) {
        return new Root(folder.toRealPath());
      }
    } catch (IOException e) {
      // As for a folder that is not there.
    }
    throw new BadInput(
        "--root",
        folder + " is not a folder that can be read",
        "Name the folder that holds the files.");
  }

  /** {@code names} are a path's segments, already decoded. */
  public ServedFile find(List<String> names) {
    try {
      Path real = resolve(names);
      if (Files.isReadable(real)) {
        return ServedFile.of(
            real,
            requireNonNull(folder).relativize(real).toString().replace(File.separatorChar, '/'));
      }
    } catch (IOException | InvalidPathException e) {
      // One answer for all, so that it tells nothing of what lies outside.
    }
    throw new Refusal(
        404,
        folder == null
            ? "No files are served. Start phycache serve with --root DIR."
            : "There is no such file under --root.");
  }

  /** The first files that can be found, by name, and those of a folder before its subfolders'. */
  public List<ServedFile> list(int most) {
    List<ServedFile> files = new ArrayList<>();
    Deque<List<String>> waiting = new ArrayDeque<>(List.of(List.of()));
    for (int visited = 0;
        visited < MAX_VISITED && files.size() < most && !waiting.isEmpty();
        visited++) {
      List<String> names = waiting.removeFirst();
      try {
        if (!isFolder(names)) {
          files.add(find(names));
          continue;
        }
        try (Stream<Path> entries = Files.list(resolve(names))) {
          entries
              .limit(Math.max(0, MAX_VISITED - waiting.size()))
              .map(entry -> entry.getFileName().toString())
              .sorted()
              .forEach(
                  name -> waiting.add(Stream.concat(names.stream(), Stream.of(name)).toList()));
        }
      } catch (IOException | UncheckedIOException | Refusal notServed) {
        // What cannot be fetched is not listed.
      }
    }
    return files.stream().distinct().toList();
  }

  public boolean isFolder(List<String> names) {
    try {
      return Files.isDirectory(resolve(names));
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  private Path resolve(List<String> names) throws IOException {
    if (folder == null || !names.stream().allMatch(Root::isPlain)) {
      throw new IOException("not served");
    }
    Path real = folder.resolve(String.join("/", names)).toRealPath();
    if (!real.startsWith(folder)) {
      throw new IOException("outside");
    }
    for (Path part : folder.relativize(real)) {
      if (part.toString().startsWith(".")) {
        throw new IOException("hidden");
      }
    }
    return real;
  }

  private static boolean isPlain(String name) {
    return !name.isEmpty()
        && !name.startsWith(".")
        && name.chars()
            .noneMatch(
                c ->
                    c == '/' || c == File.separatorChar || (c == ':' && File.separatorChar != '/'));
  }
}
