package org.phycache.deploy.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.Address;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.phycache.common.error.BadInput;
import org.phycache.deploy.launch.Emulator;
import org.phycache.deploy.remote.GuestSite;
import org.phycache.deploy.remote.Host;
import org.phycache.deploy.remote.NodeRole;
import org.phycache.deploy.remote.Remote;

/** This JVM's actor system in a cluster, and its view of the other members. */
public final class ClusterMember implements AutoCloseable {
  /** The name of every cluster that is formed by hand. Systems of different names never join. */
  private static final String SHARED_NAME = "phycache";

  private static final ServiceKey<Remote.Invitation> HOSTS =
      ServiceKey.create(Remote.Invitation.class, "phycache-host");
  private static final Duration LEAVING = Duration.ofSeconds(5);

  private final Transport transport;
  private final Identity identity;
  private final int threads;
  private final ActorSystem<Receptionist.Listing> system;
  private final Cluster cluster;
  private final AtomicReference<Set<ActorRef<Remote.Invitation>>> registered =
      new AtomicReference<>(Set.of());
  private final AtomicInteger spawned = new AtomicInteger();

  /** Starts listening, as a member of a cluster that is formed by hand. */
  public ClusterMember(Transport transport, Identity identity, int threads) {
    this(SHARED_NAME, transport, identity, threads, Map.of());
  }

  /** Starts listening, as one of {@code jvms} JVMs that a launcher has started on this machine. */
  static ClusterMember ofPrivateCluster(String name, int jvms, Set<NodeRole> roles, int threads) {
    // They share the cores, so their chatter must not grow with their number.
    String gossip = Math.max(300, 80 * jvms) + " ms";
    Map<String, Object> tuning =
        Map.of(
            "akka.cluster.gossip-interval", gossip,
            "akka.cluster.typed.receptionist.distributed-data.gossip-interval", gossip,
            "akka.cluster.failure-detector.monitored-by-nr-of-members", 2,
            // They may starve each other, and the launcher sees a real death at once anyway.
            "akka.cluster.failure-detector.acceptable-heartbeat-pause", "40 s",
            "akka.actor.creation-timeout", "300 s",
            // The launcher is the oldest member, and the others serve only it.
            "akka.cluster.split-brain-resolver.active-strategy", "keep-oldest",
            "akka.cluster.split-brain-resolver.down-all-when-unstable", "off");
    return new ClusterMember(name, Transport.LOOPBACK, Identity.own(roles), threads, tuning);
  }

  private ClusterMember(
      String name,
      Transport transport,
      Identity identity,
      int threads,
      Map<String, Object> tuning) {
    this.transport = transport;
    this.identity = identity;
    this.threads = threads;
    Map<String, Object> settings = transport.akkaSettings();
    settings.put("akka.cluster.roles", identity.akkaRoles());
    settings.putAll(tuning);
    Config own =
        ConfigFactory.parseMap(settings)
            .withFallback(ConfigFactory.parseResources(ClusterMember.class, "cluster.conf"));
    system = ActorSystem.create(listener(registered), name, Emulator.config(own, threads));
    cluster = Cluster.get(system);
  }

  private static Behavior<Receptionist.Listing> listener(
      AtomicReference<Set<ActorRef<Remote.Invitation>>> registered) {
    return Behaviors.setup(
        context -> {
          context.getSystem().receptionist().tell(Receptionist.subscribe(HOSTS, context.getSelf()));
          return Behaviors.receiveMessage(
              listing -> {
                registered.set(listing.getAllServiceInstances(HOSTS));
                return Behaviors.same();
              });
        });
  }

  public Endpoint endpoint() {
    return endpointOf(cluster.selfMember());
  }

  /** Joins, or founds the cluster if this JVM is the first seed and no other answers. */
  public void join(List<Endpoint> seeds, Duration patience) {
    new Joining(cluster, transport, seeds.isEmpty() ? List.of(endpoint()) : seeds).await(patience);
    Member oldest =
        members().stream()
            .min(Comparator.comparingInt(Member::upNumber))
            .orElse(cluster.selfMember());
    String theirs = Identity.of(oldest).version();
    if (!theirs.equals(identity.version())) {
      throw new BadInput(
          "--seed-nodes",
          "the node at %s runs phycache %s, and this is %s"
              .formatted(endpointOf(oldest), theirs, identity.version()),
          "Use one version, and the same --plugin jars, everywhere.");
    }
  }

  /** Offers this JVM, through the receptionist, to every run on the cluster. */
  public void serve() {
    system.receptionist().tell(Receptionist.register(HOSTS, spawn(GuestSite.host(threads))));
  }

  /** The other JVMs of this version that serve, and are in sight. */
  public List<Host> hosts() {
    Map<Address, ActorRef<Remote.Invitation>> actors = new HashMap<>();
    requireNonNull(registered.get()).forEach(actor -> actors.put(actor.path().address(), actor));
    List<Host> hosts = new ArrayList<>();
    for (Member member : peers()) {
      ActorRef<Remote.Invitation> actor = actors.get(member.address());
      if (actor != null) {
        Identity theirs = Identity.of(member);
        String name = "the JVM at " + endpointOf(member) + " (pid " + theirs.pid() + ")";
        hosts.add(new Host(name, theirs.pid(), theirs.roles(), actor));
      }
    }
    return hosts;
  }

  /** Whether a host is still a member, and reachable. */
  boolean isInSight(Host host) {
    return peers().stream()
        .anyMatch(
            peer ->
                peer.address().equals(host.actor().path().address())
                    && Identity.of(peer).pid() == host.pid());
  }

  /** The other members of this version that have a role and are in sight, serving yet or not. */
  List<Member> peers() {
    return members().stream()
        .filter(member -> !member.equals(cluster.selfMember()))
        .filter(member -> !cluster.state().getUnreachable().contains(member))
        .filter(member -> Identity.of(member).version().equals(identity.version()))
        .filter(member -> !Identity.of(member).roles().isEmpty())
        .toList();
  }

  public <T> ActorRef<T> spawn(Behavior<T> behavior) {
    return system.systemActorOf(behavior, "phycache-" + spawned.incrementAndGet(), Props.empty());
  }

  public int threads() {
    return threads;
  }

  /** Completes when this member has left, or was put out by the split-brain resolver. */
  public CompletableFuture<?> ended() {
    return system.getWhenTerminated().toCompletableFuture();
  }

  /** Takes a JVM that is known to be dead out of the cluster, without waiting for the detector. */
  void remove(Host host) {
    cluster.manager().tell(new Down(host.actor().path().address()));
  }

  /** Whether the cluster no longer counts this JVM as a member. */
  boolean isOut() {
    return ended().isDone() || !isUp(cluster.selfMember());
  }

  /** Stops without waiting, when no other member is left to tell. */
  void abandon() {
    system.terminate();
  }

  /** Leaves in good order, so that the others need not wait to find out. */
  @Override
  public void close() {
    CoordinatedShutdown.get(system).runAll(CoordinatedShutdown.jvmExitReason());
    Patience patience = new Patience(LEAVING);
    while (!ended().isDone() && patience.pause()) {
      // The JVM is about to exit, whether or not the others have taken note.
    }
  }

  static Endpoint endpointOf(Member member) {
    Address address = member.address();
    return new Endpoint("--bind", address.getHost().orElseThrow(), address.getPort().orElseThrow());
  }

  static boolean isUp(Member member) {
    return member.status().equals(MemberStatus.up())
        || member.status().equals(MemberStatus.weaklyUp());
  }

  private List<Member> members() {
    List<Member> members = new ArrayList<>();
    cluster.state().getMembers().forEach(members::add);
    members.removeIf(member -> !isUp(member));
    return members;
  }
}
