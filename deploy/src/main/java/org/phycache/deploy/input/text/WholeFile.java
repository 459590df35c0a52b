package org.phycache.deploy.input.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.phycache.error.BadInput;

/** Opens one text file, which may be compressed or the only one in an archive. */
public final class WholeFile {
  private static final int MAX_BYTES = 200_000_000;

  private WholeFile() {}

  public static <T> T read(Path path, Function<TextLines, T> reader) {
    List<T> read = new ArrayList<>();
    new FileSet(
            "*",
            MAX_BYTES,
            (file, onDisk, packing) -> {
              if (!read.isEmpty()) {
                throw new BadInput(
                    path.toString(), "this holds more than one file", "Name one of them.");
              }
              read.add(reader.apply(TextFiles.open(file, null, "the file's encoding", MAX_BYTES)));
            })
        .read(List.of(path));
    if (read.isEmpty()) {
      throw new BadInput(path.toString(), "this holds no file", "Name one.");
    }
    return read.get(0);
  }
}
