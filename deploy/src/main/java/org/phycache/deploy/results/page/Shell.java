package org.phycache.deploy.results.page;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** Spells the commands that a page offers for copying. */
public final class Shell {
  private static final Pattern SAFE = Pattern.compile("[\\w./+,:@%-]+");

  private Shell() {}

  /** As one word of a POSIX shell, which phycache takes for neither a flag nor a file of flags. */
  public static String quoted(Path file) {
    String word = file.toString().replaceFirst("^(?=[-@])", "./");
    return SAFE.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
