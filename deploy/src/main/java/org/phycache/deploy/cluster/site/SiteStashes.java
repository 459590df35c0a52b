package org.phycache.deploy.cluster.site;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.state.Unsaveable;
import org.phycache.deploy.engine.host.Stashes;

/**
 * The driver's side of the checkpoints that stay on the nodes. A site's second copy goes to the
 * next site that has nodes. The driver's own part needs none, since no run outlives its driver.
 *
 * @param jvms the name of each site's
 * @param hosting the sites that have nodes to save, in order
 */
record SiteStashes(List<String> jvms, List<Integer> hosting, Driver driver) implements Stashes {
  /**
   * Sends one message to each site. If they are to stash, it waits until all have, and returns any
   * refusal.
   */
  @FunctionalInterface
  interface Driver {
    String tell(List<Control> bySite);
  }

  @Override
  public Stash save(@Nullable Stash previous) {
    String id = UUID.randomUUID().toString();
    String refusal =
        driver.tell(
            IntStream.range(0, jvms.size())
                .<Control>mapToObj(
                    site ->
                        new Control.Stash(id, previous == null ? "" : previous.id(), second(site)))
                .toList());
    if (!refusal.isEmpty()) {
      throw new Unsaveable(refusal);
    }
    return new Stash(
        id,
        hosting.stream()
            .collect(
                Collectors.toMap(
                    site -> site, site -> List.of(jvms.get(site), jvms.get(second(site))))));
  }

  @Override
  public void recall(Stash stash) {
    List<Control.Recall> bySite =
        jvms.stream().map(jvm -> new Control.Recall(stash.id(), new ArrayList<>())).toList();
    stash
        .holders()
        .forEach(
            (origin, holders) -> {
              String left =
                  holders.stream()
                      .filter(jvms::contains)
                      .findFirst()
                      .orElseThrow(
                          () -> new Unsaveable("both JVMs that held a part of it are lost"));
              bySite.get(jvms.indexOf(left)).origins().add(origin);
            });
    driver.tell(List.copyOf(bySite));
  }

  private int second(int site) {
    int next = hosting.get((hosting.indexOf(site) + 1) % hosting.size());
    return site == Site.DRIVER || next == site ? Site.DRIVER : next;
  }
}
