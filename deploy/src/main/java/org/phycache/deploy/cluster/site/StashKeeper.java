package org.phycache.deploy.cluster.site;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.protocol.StateOrder;
import org.phycache.deploy.engine.host.Directory;

/** One site's side of the checkpoints that stay on the nodes. */
final class StashKeeper {
  /** Sends to a site, which may be this one. */
  @FunctionalInterface
  interface Sites {
    void send(int site, Control control);
  }

  private final Vault vault;
  private final Sites sites;
  private final int number;

  /** Unlike the keeper itself, it does not hold on to the site. */
  private final Object token = new Object();

  private Control.Stash order = new Control.Stash("", "", 0);
  private List<Snapshot.Saved> states = new ArrayList<>();
  private int missing;

  StashKeeper(Vault vault, int number, Sites sites) {
    this.vault = vault;
    this.number = number;
    this.sites = sites;
  }

  /** {@code answers} must bring each node's answer to {@link #add}. */
  void stash(Control.Stash next, Directory directory, Consumer<Snapshot.Saved> answers) {
    order = next;
    vault.forget(token, List.of(order.id(), order.previous()));
    states = new ArrayList<>();
    missing = directory.saveAll(answers);
    if (missing == 0) {
      sites.send(Site.DRIVER, new Control.Stashed(""));
    }
  }

  void add(Snapshot.Saved state) {
    states.add(state);
    if (--missing == 0) {

      vault.put(token, order.id(), number, states);
      Optional<String> refusal =
          states.stream()
              .map(Snapshot.Saved::refusal)
              .filter(why -> !why.isEmpty())
              .sorted()
              .findFirst();
      sites.send(
          refusal.isPresent() ? Site.DRIVER : order.second(),
          refusal.<Control>map(Control.Stashed::new).orElse(new Control.Copy(order.id(), states)));
      states = List.of();
    }
  }

  void keep(int origin, Control.Copy copy) {
    vault.put(token, copy.id(), origin, copy.states());
    sites.send(Site.DRIVER, new Control.Stashed(""));
  }

  void recall(Control.Recall recall, Post post) {
    Map<Integer, List<Snapshot.Saved>> parts = vault.adopt(token, recall.id());
    if (!parts.keySet().containsAll(recall.origins())) {
      sites.send(Site.DRIVER, new Control.Failed("Its part of the last checkpoint has expired."));
      return;
    }
    recall
        .origins()
        .forEach(
            origin ->
                requireNonNull(parts.get(origin))
                    .forEach(state -> post.send(StateOrder.of(state.node(), state.state()))));
  }

  /** The site has ended. Unless another adopts them in time, its stashes go too. */
  void expire(ActorSystem<?> system) {
    Vault held = vault;
    Object keeper = token;
    system
        .scheduler()
        .scheduleOnce(Vault.GRACE, () -> held.forget(keeper, List.of()), system.executionContext());
  }
}
