package org.phycache.deploy.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The process's standard output. Unlike {@code System.out}, it remembers why a write failed. */
final class StandardOutput extends FilterOutputStream {
  private volatile @Nullable IOException failure;

  StandardOutput() {
    super(new FileOutputStream(FileDescriptor.out));
  }

  /** In the charset that {@code System.out} has. */
  PrintWriter writer() {
    String console = System.getProperty("sun.stdout.encoding");
    boolean known = console != null && Charset.isSupported(console);
    return new PrintWriter(this, true, known ? Charset.forName(console) : Charset.defaultCharset());
  }

  Optional<String> complaint() {
    return Optional.ofNullable(failure)
        .map(
            cause ->
                "standard output: cannot write ("
                    + cause.getMessage()
                    + "), so what was printed is incomplete. Free some space, or check the program"
                    + " that reads it.");
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }
}
