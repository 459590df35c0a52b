package org.phycache.deploy.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.phycache.common.text.Excerpt;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.study.campaign.Campaign;
import org.phycache.error.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache campaign}. */
@Command(
    name = "campaign",
    description = "Check the emulator's invariants under random scenarios and faults.")
final class CampaignCommand implements Callable<Integer> {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,15})(?:\\.\\.(\\d{1,15}))?");

  @Option(
      names = "--seeds",
      paramLabel = "A..B",
      description = "One seed, or a range with both ends. Default: 1..100.")
  private String seeds = "1..100";

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    Matcher range = RANGE.matcher(seeds);
    long first = range.matches() ? Long.parseLong(range.group(1)) : -1;
    long last = first >= 0 && range.group(2) != null ? Long.parseLong(range.group(2)) : first;
    if (first < 0 || last < first) {
      throw new BadInput(
          "--seeds", Excerpt.of(seeds) + " is not a range of seeds", "Write it like 1..100.");
    }
    long count = last - first + 1;
    List<Campaign.Verdict> failures = check(first, count);
    terminal.printResult(json ? asJson(count, failures) : asText(count, failures));
    return failures.isEmpty() ? Main.DONE : Main.FAILED;
  }

  private List<Campaign.Verdict> check(long first, long count) {
    AtomicLong done = new AtomicLong();
    try (Emulator emulator = new Emulator(Runtime.getRuntime().availableProcessors());
        Progress progress = Progress.open(terminal.err(), "campaign", count)) {
      Campaign campaign = new Campaign(emulator);
      return LongStream.range(first, first + count)
          .parallel()
          .mapToObj(campaign::check)
          .peek(verdict -> progress.stepTo(done.incrementAndGet()))
          .filter(verdict -> verdict.violation() != null)
          .toList();
    }
  }

  private static String asText(long count, List<Campaign.Verdict> failures) {
    StringBuilder text = new StringBuilder();
    for (Campaign.Verdict failure : failures) {
      text.append(
          Text.format(
              "seed %d: %s\n%sRepeat it with: %s\n\n",
              failure.seed(),
              String.valueOf(failure.violation()),
              failure.scenario().indent(4),
              repeat(failure)));
    }
    return text
        + Text.format("%d of %d seeds kept every invariant.\n", count - failures.size(), count);
  }

  private static String asJson(long count, List<Campaign.Verdict> failures) {
    ObjectNode result = Json.object().put("seeds", count).put("passed", count - failures.size());
    ArrayNode list = result.putArray("failures");
    for (Campaign.Verdict failure : failures) {
      list.addObject()
          .put("seed", failure.seed())
          .put("violation", failure.violation())
          .put("command", repeat(failure))
          .put("scenario", failure.scenario());
    }
    return Json.render(result);
  }

  private static String repeat(Campaign.Verdict failure) {
    return "phycache campaign --seeds " + failure.seed() + ".." + failure.seed();
  }
}
