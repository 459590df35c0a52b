package org.phycache.deploy.cluster.site;

import akka.actor.typed.ActorRef;
import java.util.List;
import org.phycache.common.packet.Bytes;
import org.phycache.deploy.cluster.job.Job;

/** What Artery carries. Each of these is far below its frame limit. */
public sealed interface Remote {
  /** What a node is asked to take part in. */
  sealed interface Invitation extends Remote {}

  /** Asks a node to take part in a run, as its site number {@code site}. */
  record Open(int site, ActorRef<Remote> driver) implements Invitation {}

  /** Asks a node to pull jobs of a sweep for as long as its driver lives. It may be repeated. */
  record Enlist(String sweep, ActorRef<FromWorker> driver, long timeoutSeconds)
      implements Invitation {}

  /** What a sweep's worker says to its driver. It says each thing again until it is answered. */
  sealed interface FromWorker extends Remote {
    ActorRef<ToWorker> worker();
  }

  /** A worker is idle. */
  record Ask(ActorRef<ToWorker> worker) implements FromWorker {}

  /** The part from {@code offset} on of a job's summary, or of why it {@code failed}. */
  record Worked(
      ActorRef<ToWorker> worker, String id, boolean failed, int offset, Bytes piece, int length)
      implements FromWorker {}

  /** What a sweep's driver answers. */
  sealed interface ToWorker extends Remote {}

  /** A job for a worker that has asked. */
  record Work(Job job) implements ToWorker {}

  /** How many bytes of a job's result the driver has. */
  record Receipt(String id, int received) implements ToWorker {}

  /** What keeps the nodes that were started by hand in one cluster. */
  sealed interface Rally extends Remote {}

  /**
   * A node's word to a seed that is not in its cluster, and that seed's answer.
   *
   * @param nodes the HOST:PORT of every node in the sender's cluster, in order
   */
  record Beacon(String sender, long uid, String version, List<String> nodes) implements Rally {}

  /** A node's word to the rest of its cluster: leave it, for the one with these nodes. */
  record Move(List<String> nodes) implements Rally {}

  /** The answer, with the actor that will be the site. */
  record Opened(int site, ActorRef<Remote> actor, int threads) implements Remote {}

  /** Tells a site all the run's sites, by number. Site 0 is the driver. */
  record Peers(List<ActorRef<Remote>> sites) implements Remote {}

  /**
   * A piece of one site's stream to another.
   *
   * @param number its place in the stream; unused if there are no bytes
   * @param received how many frames of the opposite stream have arrived
   * @param endsBatch whether this piece completes a list of messages
   * @param siteBytes all that the sender has sent to anyone, for the run's statistics
   */
  record Frame(int site, long number, long received, boolean endsBatch, Bytes bytes, long siteBytes)
      implements Remote {}
}
