package org.phycache.deploy.cluster.site;

import akka.actor.Dropped;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Snapshot;
import org.phycache.deploy.engine.input.Input;
import org.phycache.error.RunFailed;

/** What a site is told, by its own actors, by Akka and by other JVMs. */
public sealed interface SiteCommand {
  /** From an actor here, for a node that lives elsewhere. */
  record Outgoing(int site, Message message) implements SiteCommand {}

  /** From another JVM. */
  record Heard(Remote message) implements SiteCommand {}

  /** Akka has dropped a message. */
  record Undelivered(Dropped dropped) implements SiteCommand {}

  /** Tells the driver that the cluster has lost sight of a host. */
  record HostLost(Peer host) implements SiteCommand {}

  /** From the conductor, for the other sites. */
  record Relay(Input.Amend amendment) implements SiteCommand {}

  /** From a user that is about to move to another site. */
  record Packed(int site, Snapshot.Saved state) implements SiteCommand {}

  /** A user that has come from another site could not take up its state. */
  record Refused(RunFailed failure) implements SiteCommand {}

  /** From an actor here, for a stash. */
  record Saved(Snapshot.Saved state) implements SiteCommand {}

  /**
   * From the run's caller, for the driver to send. {@code done} hears of a refusal, or else of
   * nothing, once each site has stashed its part.
   */
  record ToEachSite(List<Control> bySite, CompletableFuture<String> done) implements SiteCommand {}

  /** Tells the driver that its attempt is over. */
  record Ended(RuntimeException cause) implements SiteCommand {}

  /** What a site tells itself. */
  enum Reminder implements SiteCommand {
    FLUSH,
    TICK,
    WATCH,
    TOO_SLOW
  }
}
