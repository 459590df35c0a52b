package org.phycache.deploy.study.campaign;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.phycache.deploy.Version;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.ResultFolder;
import org.phycache.error.BadInput;

/**
 * A campaign's verdicts, in a file for each block of seeds. So it can be resumed, and several JVMs
 * can share it.
 */
public record CampaignLog(Path folder, long first, long last) {
  private static final int BLOCK_SEEDS = 50;

  /** A seed that broke an invariant, with the least of its scenario that still does. */
  public record Failure(long seed, String violation, String scenario) {}

  /** Checks each {@code shares}-th block that is not done yet, on all the common pool's threads. */
  public void check(Campaign campaign, int share, int shares, Runnable afterSeed) {
    blocks()
        .filter(from -> (from - first) / BLOCK_SEEDS % shares == share && !Files.exists(file(from)))
        .forEach(
            from -> {
              ArrayNode failures = Json.object().putArray("failures");
              LongStream.rangeClosed(from, end(from))
                  .parallel()
                  .mapToObj(campaign::check)
                  .peek(verdict -> afterSeed.run())
                  .filter(verdict -> verdict.violation() != null)
                  .map(campaign::shrink)
                  .toList()
                  .forEach(
                      verdict ->
                          failures.add(
                              Json.tree(
                                  new Failure(
                                      verdict.seed(),
                                      String.valueOf(verdict.violation()),
                                      verdict.scenario()))));
              try {
                Path draft = Files.createTempFile(Files.createDirectories(folder), ".draft", "");
                Files.move(
                    Files.writeString(draft, Json.render(failures)),
                    file(from),
                    StandardCopyOption.ATOMIC_MOVE);
              } catch (IOException e) {
                throw ResultFolder.cannotWrite(folder, e);
              }
            });
  }

  public long seedsDone() {
    return blocks()
        .filter(from -> Files.exists(file(from)))
        .map(from -> end(from) - from + 1)
        .sum();
  }

  /** Once all blocks are done. */
  public List<Failure> failures() {
    List<Failure> failures = new ArrayList<>();
    blocks()
        .mapToObj(this::file)
        .forEach(
            file -> {
              try {
                Json.parse(Files.readString(file))
                    .forEach(
                        each ->
                            failures.add(
                                new Failure(
                                    each.path("seed").asLong(),
                                    each.path("violation").asText(),
                                    each.path("scenario").asText())));
              } catch (IOException e) {
                throw new BadInput(
                    file.toString(),
                    "this file is damaged",
                    "Delete it, and give the same command again.");
              }
            });
    return failures;
  }

  private LongStream blocks() {
    return LongStream.iterate(first, from -> from <= last, from -> from + BLOCK_SEEDS);
  }

  private long end(long from) {
    return Math.min(last, from + BLOCK_SEEDS - 1);
  }

  private Path file(long from) {
    return folder.resolve("seeds-" + from + "-" + end(from) + "-of-" + Version.NUMBER + ".json");
  }
}
