package org.phycache.deploy.live;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import org.phycache.common.config.Timing;
import org.phycache.common.network.Catalog;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.live.gateway.Fetch;
import org.phycache.deploy.live.gateway.FileLibrary;
import org.phycache.deploy.results.folder.Json;

/** What the live page says of files: who fetched which, and what a cache holds. */
final class FileViews {
  private static final int SHOWN_OBJECTS = 500;
  private static final int SHOWN_FETCHES = 20;

  /** A scheme plans at frame starts, so it gets a few of them to take a file in. */
  private static final int FRAMES_TO_CACHE = 4;

  private final Run run;
  private final FileLibrary library;

  FileViews(Run run, FileLibrary library) {
    this.run = run;
    this.library = library;
  }

  /** {@code fetches} has the newest first. */
  ObjectNode requests(List<Fetch> fetches) {
    Timing time = run.present().scenario().time();
    ObjectNode json = Json.object();
    ArrayNode shown = json.putArray("requests");
    fetches.stream()
        .limit(SHOWN_FETCHES)
        .forEach(
            fetch ->
                shown
                    .addObject()
                    .put("time_s", time.seconds(fetch.slot()))
                    .put("file", library.name(fetch.object()))
                    .put("user", fetch.user())
                    .put("cell", fetch.status().cell())
                    .put("hit", fetch.status().hit())
                    .put("delay_s", time.seconds(fetch.delaySlots()))
                    .put("failure", fetch.failure()));
    return json.put("passed_over", !fetches.isEmpty() && isPassedOver(fetches, time));
  }

  /** Served files come first. */
  ObjectNode cache(int cell) {
    List<Integer> objects = run.station(cell).usable();
    Catalog catalog = run.present().catalog();
    ObjectNode json =
        Json.object()
            .put("cell", cell)
            .put("count", objects.size())
            .put("used_bytes", catalog.bits(objects) / Byte.SIZE)
            .put("capacity_bytes", run.present().scenario().cache().bits(cell) / Byte.SIZE);
    ArrayNode shown = json.putArray("objects");
    objects.stream()
        .sorted(Comparator.comparing(object -> !catalog.isFile(object)))
        .limit(SHOWN_OBJECTS)
        .forEach(
            object -> {
              ObjectNode entry = shown.addObject().put("bytes", catalog.bits(object) / Byte.SIZE);
              if (catalog.isFile(object)) {
                entry.put("file", library.name(object)).put("old", library.isOld(object));
              } else {
                entry.put("object", object);
                catalog
                    .titles()
                    .ifPresent(
                        titles ->
                            entry
                                .put("title", titles.titleOf(object))
                                .put("segment", titles.segmentOf(object))
                                .put("mbps", titles.movie().mbps(titles.rungOf(object))));
              }
            });
    return json;
  }

  /** Whether the newest file has missed in its cell for some frames, and is still not there. */
  private boolean isPassedOver(List<Fetch> fetches, Timing time) {
    Fetch newest = fetches.get(0);
    int cell = newest.status().cell();
    List<Fetch> misses =
        fetches.stream()
            .filter(fetch -> fetch.object() == newest.object() && fetch.status().cell() == cell)
            .takeWhile(fetch -> !fetch.status().hit() && fetch.failure() == null)
            .toList();
    return !misses.isEmpty()
        && (misses.size() > SHOWN_FETCHES
            || run.slot() - misses.get(misses.size() - 1).slot()
                >= FRAMES_TO_CACHE * time.frameSlots())
        && !run.station(cell).usable().contains(newest.object());
  }
}
