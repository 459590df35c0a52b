package org.phycache.deploy.study.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.engine.checkpoint.CheckpointFile;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.deploy.results.folder.Text;

/** Times checkpoints, resuming and forks. */
public final class CheckpointCosts {
  private static final int FORKS = 40;

  private CheckpointCosts() {}

  public static String table() {
    double[] city = FreshJvm.run(CheckpointCosts.class, Case.CITY.lasting("120s")).numbers();
    double[] usual = FreshJvm.run(CheckpointCosts.class, Case.DEFAULT).numbers();
    return Text.format(
        "A checkpoint of the city takes %.2f s and %.0f MB. That is %.1f %% of the %.1f s that a"
            + " minute of it takes.\n"
            + "Reading and restoring it takes %.2f s.\n"
            + "A fork of the default scenario, half way through, takes %.1f ms.\n",
        city[1], city[2] / 1e6, 100 * city[1] / city[0], city[0], city[3], 1000 * usual[4]);
  }

  /**
   * The fresh JVM's side. It runs half of its case, and gives the seconds that took, those and the
   * bytes of a checkpoint, and the seconds to resume and to fork.
   */
  public static void main(String[] arguments) throws IOException {
    PreparedRun prepared = Planner.prepare(FreshJvm.scenario(arguments));
    Path file = Files.createTempFile("phycache", ".bin");
    try (Host host = new Emulator(Runtime.getRuntime().availableProcessors());
        Run run = new Run(host, prepared, frame -> {})) {
      long start = System.nanoTime();
      run.advanceTo(prepared.plan().maxSlots() / 2);
      long ran = System.nanoTime();
      new CheckpointFile(run.checkpoint().orElseThrow(), 0, List.of()).write(file);
      long saved = System.nanoTime();
      new Run(host, prepared, frame -> {}, CheckpointFile.read(file).checkpoint()).close();
      long resumed = System.nanoTime();
      List<Long> forks =
          Stream.generate(
                  () -> {
                    long before = System.nanoTime();
                    run.fork(frame -> {}).close();
                    return System.nanoTime() - before;
                  })
              .limit(prepared.plan().topology().clusters().size() == 1 ? FORKS : 1)
              .toList();
      FreshJvm.answer(
          (double) (ran - start) / 1e9,
          (double) (saved - ran) / 1e9,
          (double) Files.size(file),
          (double) (resumed - saved) / 1e9,
          Benchmark.median(forks, Long::doubleValue) / 1e9);
    } finally {
      Files.delete(file);
    }
  }
}
