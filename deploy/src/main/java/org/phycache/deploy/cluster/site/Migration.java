package org.phycache.deploy.cluster.site;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.phycache.common.link.LinkActor;
import org.phycache.common.network.Handover;
import org.phycache.common.packet.Bytes;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.RegionMessage;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.protocol.Traveller;
import org.phycache.deploy.engine.host.Directory;
import org.phycache.error.RunFailed;

/**
 * Moves a user's actor to the site of its new cell, so that its packets need not cross the wire.
 * That happens between two frames, while the word of its handover waits. No result depends on it: a
 * user whose plug-in cannot save itself just stays.
 */
final class Migration {
  /** The word for one site, and the states that go ahead of it. */
  private record Convoy(Message border, int users, List<Snapshot.Saved> states) {}

  private final ActorContext<SiteCommand> context;
  private final Directory directory;
  private final BiConsumer<Integer, Object> wire;
  private final Map<Integer, Convoy> convoys = new HashMap<>();
  private final Map<Node, ActorRef<?>> arrived = new HashMap<>();
  private long arrivals;

  Migration(
      ActorContext<SiteCommand> context, Directory directory, BiConsumer<Integer, Object> wire) {
    this.context = context;
    this.directory = directory;
    this.wire = wire;
  }

  /** Sends a message to a site, once any users that it hands over have gone ahead. */
  void send(int site, Message message) {
    List<Handover> leaving =
        message instanceof RegionMessage.FromRegion word
            ? word.border().travellers().stream()
                .map(Traveller::handover)
                .filter(handover -> directory.shouldFollow(handover, site))
                .toList()
            : List.of();
    if (leaving.isEmpty()) {
      wire.accept(site, message);
      return;
    }
    convoys.put(site, new Convoy(message, leaving.size(), new ArrayList<>()));
    ActorRef<SiteCommand> self = context.getSelf();
    leaving.forEach(
        handover ->
            directory.order(
                Node.user(handover.user()),
                Bytes.EMPTY,
                state -> self.tell(new SiteCommand.Packed(site, state))));
  }

  void onPacked(int site, Snapshot.Saved state) {
    Convoy convoy = requireNonNull(convoys.get(site));
    convoy.states().add(state);
    if (convoy.states().size() == convoy.users()) {
      convoys.remove(site);
      List<Snapshot.Saved> saved =
          convoy.states().stream().filter(each -> each.refusal().isEmpty()).toList();
      saved.forEach(each -> release(each.node(), site));
      wire.accept(site, new Control.Migrants(saved));
      wire.accept(site, convoy.border());
    }
  }

  void admit(Control.Migrants migrants) {
    ActorRef<SiteCommand> self = context.getSelf();
    for (Snapshot.Saved state : migrants.states()) {
      directory.admit(
          state.node(),
          new LinkActor.Spawner() {
            @Override
            public <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props) {
              // The actor that it had on an earlier visit may still have its name.
              ActorRef<T> actor = context.spawn(behavior, name + "-visit-" + ++arrivals, props);
              context.watch(actor);
              arrived.put(state.node(), actor);
              return actor;
            }
          });
      directory.order(
          state.node(),
          state.state(),
          answer -> {
            if (!answer.refusal().isEmpty()) {
              self.tell(
                  new SiteCommand.Refused(
                      new RunFailed(
                          answer.node()
                              + " could not follow its handover to another JVM, since "
                              + answer.refusal()
                              + ".")));
            }
          });
    }
  }

  private void release(Node user, int site) {
    directory.release(user, site);
    ActorRef<?> actor =
        arrived.containsKey(user)
            ? arrived.remove(user)
            : context.getChild(user.toString()).orElseThrow();
    context.unwatch(actor);
    context.stop(actor);
  }
}
