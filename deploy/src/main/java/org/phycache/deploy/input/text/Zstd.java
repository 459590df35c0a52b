package org.phycache.deploy.input.text;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.util.Native;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.phycache.error.BadInput;

/**
 * Opens zstd streams. The library unpacks its native code to a folder and runs it from there, which
 * a temp folder that is mounted noexec or read-only forbids.
 */
public final class Zstd {
  private static final int MAX_WINDOW_LOG = 31;

  private Zstd() {}

  public static InputStream open(String file, InputStream packed) throws IOException {
    String home = System.getProperty("user.home");
    List<String> folders =
        List.of(
            System.getProperty("java.io.tmpdir"), home + "/.cache", home, "/var/tmp", "/dev/shm");
    if (folders.stream().noneMatch(Zstd::loadsFrom)) {
      throw new BadInput(
          file,
          "zstd's native code cannot run from any of " + String.join(", ", folders),
          "Unpack the file with zstd -d, or name a writable folder without noexec:"
              + " JAVA_OPTS=-Djava.io.tmpdir=DIR.");
    }
    return new ZstdInputStreamNoFinalizer(packed).setLongMax(MAX_WINDOW_LOG);
  }

  private static boolean loadsFrom(String folder) {
    try {
      Native.load(new File(folder));
      return true;
    } catch (LinkageError notThere) {
      return false;
    }
  }
}
