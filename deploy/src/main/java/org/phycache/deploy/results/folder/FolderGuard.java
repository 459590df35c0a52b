package org.phycache.deploy.results.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.phycache.error.BadInput;

/** Keeps results from replacing what phycache did not write, and from leaving their folder. */
public final class FolderGuard {
  private static final List<String> SUBFOLDERS =
      List.of(ResultFolder.DRAFTS, Checkpoints.FOLDER, ResultKind.RUNS);

  private FolderGuard() {}

  /**
   * Refuses a folder in which a result's files, which are those with {@code names}, would do harm.
   */
  static void check(
      Path folder, ResultKind kind, Predicate<String> names, boolean replace, Set<Path> inputs) {
    refuseLinks(folder, names);
    kind.refuseOthersIn(folder);
    List<Path> present = entries(folder, names);
    for (Path file : present) {
      if (inputs.stream().anyMatch(input -> isSame(input, file))) {
        throw new BadInput(
            file.toString(),
            "this file is an input, and its name is that of a result",
            "Choose another folder for the results, or move the file.");
      }
      if (!kind.owns(file)) {
        throw foreign(file);
      }
    }
    if (!replace && !present.isEmpty()) {
      throw new BadInput(
          folder.toString(),
          "this folder already holds "
              + (kind.isIn(folder) ? kind.marker() : present.get(0).getFileName()),
          "Choose another folder, or add --force to replace what is there.");
    }
  }

  /** A folder that someone sent could otherwise have any file read, replaced or deleted. */
  public static void refuseLinks(Path folder, Predicate<String> names) {
    for (Path entry : entries(folder, names.or(SUBFOLDERS::contains))) {
      refuseLink(entry);
      entries(entry, name -> true).forEach(FolderGuard::refuseLink);
    }
  }

  static BadInput foreign(Path file) {
    return new BadInput(
        file.toString(),
        "this file is not among earlier results, but its name is that of a result",
        "Choose another folder for the results, or move the file. Not even --force replaces it.");
  }

  /**
   * Results may be made again from the scenario and the recording that phycache saved beside them.
   * So those are no inputs to protect, while the scenario still has its {@code own} text.
   */
  public static Set<Path> withoutOwn(Set<Path> inputs, Path folder, Supplier<String> own) {
    Path scenario = folder.resolve(RunFiles.SCENARIO);
    Set<Path> others = new HashSet<>(inputs);
    boolean isInput =
        others.removeIf(
            input -> isSame(input, scenario) || isSame(input, folder.resolve(RunFiles.ACTIONS)));
    return isInput && text(scenario).equals(own.get()) ? others : inputs;
  }

  /** False if either is absent. */
  public static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException absent) {
      return false;
    }
  }

  /** Empty if it cannot be read. */
  static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException absent) {
      return "";
    }
  }

  private static void refuseLink(Path entry) {
    if (Files.isSymbolicLink(entry)) {
      throw new BadInput(
          entry.toString(),
          "this is a symbolic link, and phycache follows none in a result folder",
          "Remove it, or put a copy of its target in its place.");
    }
  }

  /** Some file systems take Users.csv for users.csv. */
  private static List<Path> entries(Path folder, Predicate<String> names) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.list(folder)) {
      return all.map(file -> file.getFileName().toString().toLowerCase(Locale.ROOT))
          .filter(names)
          .sorted()
          .map(folder::resolve)
          .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
          .toList();
    } catch (IOException e) {
      throw new BadInput(folder.toString(), "cannot list this folder", "Check its permissions.");
    }
  }
}
