package org.phycache.deploy.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.phycache.common.settings.Excerpt;
import org.phycache.deploy.engine.host.ChildJvm;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.study.campaign.Campaign;
import org.phycache.deploy.study.campaign.CampaignLog;
import org.phycache.error.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache campaign}. */
@Command(
    name = "campaign",
    description = "Check the emulator's invariants under random scenarios and faults.")
final class CampaignCommand extends Subcommand {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,15})(?:\\.\\.(\\d{1,15}))?");

  @Option(
      names = "--seeds",
      paramLabel = "A..B",
      description = "One seed, or a range with both ends. Default: 1..100.")
  private String seeds = "1..100";

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keep the verdicts here. The same command resumes there.")
  private @Nullable Path out;

  @Mixin private LocalJvms jvms = new LocalJvms();

  /** Which part of the seeds a child of {@code --jvms} takes. */
  @Option(names = "--share", hidden = true)
  private int share;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Matcher range = RANGE.matcher(seeds);
    long first = range.matches() ? Long.parseLong(range.group(1)) : -1;
    long last = first >= 0 && range.group(2) != null ? Long.parseLong(range.group(2)) : first;
    if (first < 0 || last < first) {
      throw new BadInput(
          "--seeds", Excerpt.of(seeds) + " is not a range of seeds", "Write it like 1..100.");
    }
    long count = last - first + 1;
    CampaignLog log =
        new CampaignLog(
            out != null ? out : Files.createTempDirectory("phycache-campaign"), first, last);
    List<CampaignLog.Failure> failures;
    try {
      check(log, count);
      if (share > 0) {
        return Main.DONE;
      }
      failures = log.failures();
    } finally {
      if (out == null) {
        PathUtils.deleteDirectory(log.folder());
      }
    }
    print(json ? asJson(count, failures) : asText(count, failures));
    return failures.isEmpty() ? Main.DONE : Main.FAILED;
  }

  private void check(CampaignLog log, long count) throws IOException, InterruptedException {
    int shares = jvms.count(LocalJvms.MOST);
    AtomicLong done = new AtomicLong(log.seedsDone());
    List<Process> children = new ArrayList<>();
    try (Emulator emulator = new Emulator(Runtime.getRuntime().availableProcessors());
        Progress progress = progress("campaign", count)) {
      for (int child = 1; share == 0 && child < shares; child++) {
        children.add(
            ChildJvm.of(
                    Main.class,
                    List.of("-D" + ParentWatch.PROPERTY + "=" + ProcessHandle.current().pid()),
                    List.of(
                        "campaign",
                        "--seeds=" + seeds,
                        "--out=" + log.folder(),
                        "--jvms=" + shares,
                        "--share=" + child))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start());
      }
      Campaign campaign = new Campaign(emulator);
      Runnable afterSeed = () -> progress.stepTo(Math.min(count, done.addAndGet(shares)));
      log.check(campaign, share, shares, afterSeed);
      for (Process child : children) {
        child.waitFor();
      }
      if (share == 0) {
        // What a lost child has left.
        log.check(campaign, 0, 1, afterSeed);
      }
    } finally {
      children.forEach(Process::destroy);
    }
  }

  private static String asText(long count, List<CampaignLog.Failure> failures) {
    StringBuilder text = new StringBuilder();
    for (CampaignLog.Failure failure : failures) {
      text.append(
          Text.format(
              "seed %d: %s\n%sRepeat it with: %s\n\n",
              failure.seed(), failure.violation(), failure.scenario().indent(4), repeat(failure)));
    }
    return text
        + Text.format("%d of %d seeds kept every invariant.\n", count - failures.size(), count);
  }

  private static String asJson(long count, List<CampaignLog.Failure> failures) {
    ObjectNode result = Json.object().put("seeds", count).put("passed", count - failures.size());
    ArrayNode list = result.putArray("failures");
    for (CampaignLog.Failure failure : failures) {
      list.addObject()
          .put("seed", failure.seed())
          .put("violation", failure.violation())
          .put("command", repeat(failure))
          .put("scenario", failure.scenario());
    }
    return Json.render(result);
  }

  private static String repeat(CampaignLog.Failure failure) {
    return "phycache campaign --seeds " + failure.seed() + ".." + failure.seed();
  }
}
