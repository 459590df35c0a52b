package org.phycache.deploy.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.results.folder.Text;

/** Shows on stderr how far a job has come, and the time left. */
final class Progress implements AutoCloseable {
  /** Java 17 cannot tell whether stderr is a terminal, so the launcher says so. */
  private static final boolean ON_TERMINAL = Boolean.getBoolean("phycache.terminal");

  /** The Python package asks for more lines, and draws its own bar from them. */
  private static final long LINE_INTERVAL_NANOS =
      TimeUnit.MILLISECONDS.toNanos(Long.getLong("phycache.progress-millis", 5000));

  private static final int BAR_WIDTH = 72;

  private final PrintWriter err;
  private final String job;
  private final long total;
  private final @Nullable ProgressBar bar;
  private final long startNanos = System.nanoTime();
  private long lastLineNanos = startNanos;

  Progress(PrintWriter err, String job, long total, boolean onTerminal) {
    this.err = err;
    this.job = job;
    this.total = total;
    bar = onTerminal ? bar(err, job, total) : null;
  }

  /** A bar on a terminal, and otherwise a line now and then. */
  static Progress open(PrintWriter err, String job, long total) {
    return new Progress(err, job, total, ON_TERMINAL);
  }

  synchronized void stepTo(long done) {
    if (bar != null) {
      bar.stepTo(done);
      return;
    }
    long now = System.nanoTime();
    if (now - lastLineNanos >= LINE_INTERVAL_NANOS && done > 0 && done < total) {
      lastLineNanos = now;
      err.println(status(job, done, total, Duration.ofNanos(now - startNanos)));
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      err.print("\r" + " ".repeat(BAR_WIDTH) + "\r");
      err.flush();
    }
  }

  private static String status(String job, long done, long total, Duration spent) {
    String percent = Text.format("%s: %d %%", job, 100 * done / total);
    if (done == 0) {
      return percent;
    }
    long left = Math.round(spent.toMillis() / 1e3 * (double) (total - done) / (double) done);
    return percent + Text.format(", %d:%02d left", left / 60, left % 60);
  }

  private static ProgressBar bar(PrintWriter err, String job, long total) {
    Consumer<String> redraw =
        line -> {
          err.print("\r" + line);
          err.flush();
        };
    return new ProgressBarBuilder()
        .setTaskName(job)
        .setInitialMax(total)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .setUnit("", Math.max(1, total / 100))
        .setConsumer(new DelegatingProgressBarConsumer(redraw, BAR_WIDTH))
        .build();
  }
}
