package org.phycache.deploy.input.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lines that are read once, from start to end. */
public interface LineSource {
  /** The next line without its ending, or null after the last. */
  @Nullable String next();

  /** The coming lines, fewer than asked near the end, without consuming them. */
  List<String> peek(int count);

  /** The number, from 1, of the line that {@link #next} last returned. */
  int number();
}
