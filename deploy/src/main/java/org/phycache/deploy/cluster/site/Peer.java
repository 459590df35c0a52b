package org.phycache.deploy.cluster.site;

import akka.actor.typed.ActorRef;
import java.util.Set;

/**
 * A JVM that can host a run's actors.
 *
 * @param name what messages call it
 */
public record Peer(String name, long pid, Set<NodeRole> roles, ActorRef<Remote.Invitation> actor) {}
