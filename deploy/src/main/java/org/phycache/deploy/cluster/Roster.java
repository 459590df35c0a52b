package org.phycache.deploy.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.phycache.deploy.cluster.site.Peer;
import org.phycache.deploy.cluster.site.Remote;

/** Who is in the cluster, as this JVM sees it. Any thread may ask. */
final class Roster {
  /** Where the receptionist lists the JVMs that serve. */
  static final ServiceKey<Remote.Invitation> HOSTS =
      ServiceKey.create(Remote.Invitation.class, "phycache-host");

  private final Cluster cluster;
  private final String version;
  private volatile Set<ActorRef<Remote.Invitation>> serving = Set.of();

  /** Only members of this {@code version} count as peers. */
  Roster(Cluster cluster, String version) {
    this.cluster = cluster;
    this.version = version;
  }

  /** The actor that keeps {@link #hosts} up to date. */
  Behavior<Receptionist.Listing> listener() {
    return Behaviors.setup(
        context -> {
          context.getSystem().receptionist().tell(Receptionist.subscribe(HOSTS, context.getSelf()));
          return Behaviors.receiveMessage(
              listing -> {
                serving = listing.getAllServiceInstances(HOSTS);
                return Behaviors.same();
              });
        });
  }

  /** The other members of this version that have a role and are in sight, serving yet or not. */
  List<Member> peers() {
    return members().stream()
        .filter(member -> !member.equals(cluster.selfMember()))
        .filter(member -> !cluster.state().getUnreachable().contains(member))
        .filter(member -> Identity.of(member).version().equals(version))
        .filter(member -> !Identity.of(member).roles().isEmpty())
        .toList();
  }

  /** The peers that serve. */
  List<Peer> hosts() {
    Map<Address, ActorRef<Remote.Invitation>> actors = new HashMap<>();
    serving.forEach(actor -> actors.put(actor.path().address(), actor));
    List<Peer> hosts = new ArrayList<>();
    for (Member member : peers()) {
      ActorRef<Remote.Invitation> actor = actors.get(member.address());
      if (actor != null) {
        Identity theirs = Identity.of(member);
        String name = "the JVM at " + endpointOf(member) + " (pid " + theirs.pid() + ")";
        hosts.add(new Peer(name, theirs.pid(), theirs.roles(), actor));
      }
    }
    return hosts;
  }

  /** Whether a host is still a member, and reachable. */
  boolean isInSight(Peer host) {
    return peers().stream()
        .anyMatch(
            peer ->
                peer.address().equals(host.actor().path().address())
                    && Identity.of(peer).pid() == host.pid());
  }

  /**
   * Whether every peer has this JVM's view of the members. Until a peer knows that this JVM is up,
   * its Akka takes it for dead if an earlier member had the same address.
   */
  boolean isShared() {
    Set<Address> seenBy = cluster.state().getSeenBy();
    return peers().stream().map(Member::address).allMatch(seenBy::contains);
  }

  Member oldest() {
    return members().stream().min(Member.ageOrdering()).orElse(cluster.selfMember());
  }

  static Endpoint endpointOf(Member member) {
    Address address = member.address();
    return new Endpoint("--bind", address.getHost().orElseThrow(), address.getPort().orElseThrow());
  }

  static boolean isUp(Member member) {
    return member.status().equals(MemberStatus.up())
        || member.status().equals(MemberStatus.weaklyUp());
  }

  /** The members that are up, this JVM among them. */
  List<Member> members() {
    List<Member> members = new ArrayList<>();
    cluster.state().getMembers().forEach(members::add);
    members.removeIf(member -> !isUp(member));
    return members;
  }
}
