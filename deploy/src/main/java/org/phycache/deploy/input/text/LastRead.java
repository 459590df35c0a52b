package org.phycache.deploy.input.text;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Keeps what was last read from a file or a folder, since planning asks for it again and again. */
public final class LastRead<T> {
  private List<Object> key = List.of();
  private SoftReference<T> value = new SoftReference<>(null);

  /** Reads anew if the files or the {@code options} by which they are read have changed. */
  public synchronized T get(Path path, Object options, Supplier<T> reader) {
    List<Object> asked = new ArrayList<>(List.of(path, options));
    for (Path file : FileSet.list(List.of(path))) {
      asked.add(
          List.of(file.toAbsolutePath(), file.toFile().lastModified(), file.toFile().length()));
    }
    T known = asked.equals(key) ? value.get() : null;
    if (known == null) {
      known = reader.get();
      value = new SoftReference<>(known);
      key = asked;
    }
    return known;
  }
}
