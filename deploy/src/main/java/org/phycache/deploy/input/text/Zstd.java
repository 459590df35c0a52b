package org.phycache.deploy.input.text;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import org.phycache.error.BadInput;

/**
 * Opens zstd streams. The library unpacks its native code to the temp folder, and runs it there.
 */
public final class Zstd {
  private static final int MAX_WINDOW_LOG = 31;

  private Zstd() {}

  public static InputStream open(String file, InputStream packed) throws IOException {
    try {
      return new ZstdInputStreamNoFinalizer(packed).setLongMax(MAX_WINDOW_LOG);
    } catch (LinkageError cannotRun) {
      throw new BadInput(
          file,
          "zstd's native code cannot run from " + System.getProperty("java.io.tmpdir"),
          "Unpack the file with zstd -d, or name a writable folder without noexec:"
              + " JAVA_OPTS=-Djava.io.tmpdir=DIR.");
    }
  }
}
