package org.phycache.deploy.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.phycache.deploy.cluster.job.Job;
import org.phycache.deploy.cluster.job.JobResult;
import org.phycache.deploy.cluster.job.Workforce;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Block;
import org.phycache.deploy.study.report.StudyFiles;
import org.phycache.deploy.study.report.SweepReport;
import org.phycache.deploy.study.report.SweepWarnings;
import org.phycache.deploy.study.sweep.Results;
import org.phycache.deploy.study.sweep.StudyFolder;
import org.phycache.deploy.study.sweep.StudyPlan;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code sweep} and {@code reproduce} share: their flags, and the doing of a plan. */
final class StudyOptions {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results. The same command resumes there.")
  private Path out = Path.of("");

  @Option(
      names = "--force",
      description = "Replace another sweep in the folder, keeping runs that fit.")
  private boolean force;

  @Mixin private JvmOptions jvms = new JvmOptions();

  int carryOut(StudyPlan plan, Terminal terminal) {
    plan.warnings().forEach(terminal::warn);
    jvms.checkForSweep();
    try (StudyFolder folder = StudyFolder.open(out, plan.study(), force)) {
      List<Job> all = plan.jobs();
      List<Job> left =
          all.stream().filter(job -> StudyFolder.summary(out, job.id()).isEmpty()).toList();
      terminal.note(
          Text.format(
              "%d runs, of which %d are done already.", all.size(), all.size() - left.size()));
      int failures = left.isEmpty() ? 0 : runAll(left, plan, folder, terminal);
      Results results = Results.read(out);
      Block.Table table = SweepReport.table(results);
      terminal.printResult(Text.table(table.header(), table.rows()));
      SweepWarnings.of(results).forEach(terminal::warn);
      StudyFiles.publish(results, folder.files(), out, terminal::warn);
      return failures == 0 ? Main.DONE : Main.FAILED;
    }
  }

  private int runAll(List<Job> jobs, StudyPlan plan, StudyFolder folder, Terminal terminal) {
    AtomicInteger finished = new AtomicInteger();
    AtomicInteger failures = new AtomicInteger();
    try (Workforce workforce = jvms.workforce(terminal::note);
        Progress progress = Progress.open(terminal.err(), "sweep", jobs.size())) {
      workforce.run(
          jobs,
          result -> {
            if (result instanceof JobResult.Done done) {
              folder.save(done);
            } else if (result instanceof JobResult.Broken broken) {
              failures.incrementAndGet();
              terminal.note("Failed: " + plan.describe(broken.id()) + ": " + broken.message());
            }
            progress.stepTo(finished.incrementAndGet());
          });
    }
    return failures.get();
  }
}
