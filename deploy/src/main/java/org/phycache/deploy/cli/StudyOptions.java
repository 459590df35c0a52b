package org.phycache.deploy.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.cluster.job.Job;
import org.phycache.deploy.cluster.job.JobResult;
import org.phycache.deploy.cluster.job.Workforce;
import org.phycache.deploy.results.folder.Json;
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
      List<Job> own = left.stream().filter(job -> !plan.isCallers(job)).toList();
      int failures =
          left.size() - own.size() + (own.isEmpty() ? 0 : runAll(own, plan, folder, terminal));
      left.stream()
          .filter(plan::isCallers)
          .forEach(
              job ->
                  terminal.note(
                      "Not done: "
                          + plan.describe(job.id())
                          + ": its policy is another program's, which must do the run."));
      Results results = Results.read(out);
      Block.Table table = SweepReport.table(results);
      terminal.printResult(Text.table(table.header(), table.rows()));
      SweepWarnings.of(results).forEach(terminal::warn);
      StudyFiles.publish(results, folder.files(), out, terminal::warn);
      return failures == 0 ? Main.DONE : Main.FAILED;
    }
  }

  /** Starts or resumes the folder, and prints the runs that are left to other programs. */
  int listExternal(StudyPlan plan, Terminal terminal) {
    StudyFolder.open(out, plan.study(), force).close();
    ObjectNode json = Json.object();
    ArrayNode runs = json.putArray("runs");
    for (Job job : plan.jobs()) {
      if (plan.isCallers(job) && StudyFolder.summary(out, job.id()).isEmpty()) {
        ObjectNode keys =
            runs.addObject()
                .put("name", plan.describe(job.id()))
                .put("file", StudyFolder.runFile(out, job.id()).toAbsolutePath().toString())
                .putObject("set");
        Settings settings = Settings.defaults().withText(job.scenario(), "sweep");
        settings.all().forEach(setting -> keys.put(setting.key(), ScenarioText.value(setting)));
      }
    }
    terminal.printResult(Json.line(json));
    return Main.DONE;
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
