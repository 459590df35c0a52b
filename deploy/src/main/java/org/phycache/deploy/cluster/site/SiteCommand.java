package org.phycache.deploy.cluster.site;

import akka.actor.Dropped;
import org.phycache.common.protocol.Message;

/** What a site is told, by its own actors, by Akka and by other JVMs. */
public sealed interface SiteCommand {
  /** From an actor here, for a node that lives elsewhere. */
  record Outgoing(Message message) implements SiteCommand {}

  /** From another JVM. */
  record Heard(Remote message) implements SiteCommand {}

  /** Akka has dropped a message. */
  record Undelivered(Dropped dropped) implements SiteCommand {}

  /** Tells the driver that the cluster has lost sight of a host. */
  record HostLost(Host host) implements SiteCommand {}

  /** Tells the driver how its attempt ends. */
  record Ended(Outcome outcome) implements SiteCommand {}

  /** What a site tells itself. */
  enum Reminder implements SiteCommand {
    FLUSH,
    TICK,
    TOO_SLOW,
    RUN_OVER
  }
}
