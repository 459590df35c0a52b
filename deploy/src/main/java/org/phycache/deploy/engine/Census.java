package org.phycache.deploy.engine;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.phycache.common.network.Topology;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.protocol.UserMessage;

/**
 * Asks all the nodes of one role what a run's result needs of them.
 *
 * @param answers to some questions, in any order
 */
record Census(Topology topology, Function<List<Message>, List<Snapshot>> answers) {
  /** By rising id. */
  List<Snapshot.OfUser> users() {
    Snapshot.OfUser[] users = new Snapshot.OfUser[topology.users()];
    answers
        .apply(
            IntStream.range(0, users.length).<Message>mapToObj(UserMessage.Inspect::new).toList())
        .stream()
        .map(Snapshot.OfUser.class::cast)
        .forEach(answer -> users[answer.user()] = answer);
    return List.of(users);
  }

  /** The objects in all stations' caches. */
  IntStream cached() {
    return answers
        .apply(
            IntStream.range(0, topology.cells())
                .<Message>mapToObj(StationMessage.Inspect::new)
                .toList())
        .stream()
        .flatMap(answer -> ((Snapshot.OfStation) answer).usable().stream())
        .mapToInt(Integer::intValue);
  }

  List<Snapshot.Waiting> waiting() {
    return answers
        .apply(
            topology.clusters().stream()
                .<Message>map(cluster -> new ServerMessage.InspectWaiting(cluster.id()))
                .toList())
        .stream()
        .flatMap(answer -> ((Snapshot.OfWaiting) answer).places().stream())
        .toList();
  }
}
