package org.phycache.deploy.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Member;
import akka.cluster.typed.Cluster;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.phycache.deploy.cluster.site.Remote;

/**
 * Merges two clusters of nodes. An outage leaves two when the first seed hears from nobody, and
 * founds one beside the survivors'. So each node keeps calling any seed that is not in its cluster,
 * and the smaller cluster moves to the larger.
 */
final class Reunion {
  private static final String NAME = "phycache-reunion";
  private static final long CALL_INTERVAL_SECONDS = 2;

  /** The cluster that stays comes first. */
  private static final Comparator<List<String>> PRECEDENCE =
      Comparator.comparingInt((List<String> nodes) -> -nodes.size()).thenComparing(List::toString);

  private final ActorSystem<?> system;
  private final Cluster cluster;
  private final Roster roster;
  private final String version;
  private final CompletableFuture<List<String>> destination = new CompletableFuture<>();
  private final Set<String> met = new LinkedHashSet<>();

  Reunion(ActorSystem<?> system, Roster roster, String version) {
    this.system = system;
    this.roster = roster;
    this.version = version;
    cluster = Cluster.get(system);
    system.systemActorOf(Behaviors.receiveMessage(this::onRally), NAME, Props.empty());
  }

  /**
   * Calls the seeds until this node is put out or must move, and returns the nodes to join then.
   */
  List<Endpoint> await(List<Endpoint> seeds) {
    CompletableFuture<?> over =
        CompletableFuture.anyOf(destination, system.getWhenTerminated().toCompletableFuture());
    while (!over.isDone()) {
      List<String> nodes = nodes();
      met.addAll(nodes);
      seeds.stream()
          .flatMap(seed -> seed.numeric().stream())
          .map(Endpoint::toString)
          .filter(seed -> !nodes.contains(seed))
          .forEach(seed -> tell(seed, beacon()));
      over.copy().completeOnTimeout(null, CALL_INTERVAL_SECONDS, TimeUnit.SECONDS).join();
    }
    return destination.getNow(List.copyOf(met)).stream()
        .map(node -> Endpoint.parse("--seed-nodes", node))
        .toList();
  }

  private Behavior<Remote.Rally> onRally(Remote.Rally rally) {
    if (rally instanceof Remote.Move move) {
      destination.complete(move.nodes());
    } else if (rally instanceof Remote.Beacon other && isStranger(other)) {
      if (PRECEDENCE.compare(other.nodes(), nodes()) < 0) {
        nodes().forEach(node -> tell(node, new Remote.Move(other.nodes())));
      } else if (!nodes().contains(other.sender())) {
        tell(other.sender(), beacon());
      }
    }
    return Behaviors.same();
  }

  private boolean isStranger(Remote.Beacon other) {
    return other.version().equals(version)
        && !destination.isDone()
        && Roster.isUp(cluster.selfMember())
        && !other.nodes().contains(name(cluster.selfMember()))
        && !cluster
            .state()
            .members()
            .exists(member -> member.uniqueAddress().longUid() == other.uid());
  }

  private Remote.Beacon beacon() {
    Member self = cluster.selfMember();
    return new Remote.Beacon(name(self), self.uniqueAddress().longUid(), version, nodes());
  }

  private List<String> nodes() {
    return Stream.concat(Stream.of(cluster.selfMember()), roster.peers().stream())
        .map(Reunion::name)
        .sorted()
        .toList();
  }

  private void tell(String node, Remote.Rally message) {
    Address self = cluster.selfMember().address();
    system
        .classicSystem()
        .actorSelection(
            "%s://%s@%s/system/%s".formatted(self.protocol(), self.system(), node, NAME))
        .tell(message, akka.actor.ActorRef.noSender());
  }

  private static String name(Member member) {
    return Roster.endpointOf(member).toString();
  }
}
