package org.phycache.common.link;

import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.protocol.HubMessage;
import org.phycache.common.protocol.LinkMessage;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.StateOrder;
import org.phycache.common.time.Step;

/** What passes between a link's actor and its mailbox. These never leave the JVM. */
public sealed interface LinkEvent {
  /** Gives the mailbox its link. Akka builds mailboxes from static settings, never per run. */
  record Open(RunPlan plan, Node link) implements LinkEvent {}

  /** What the server sends. The mailbox takes it, and the actor never sees it. */
  record Queued(LinkMessage.Dispatch dispatch) implements LinkEvent {}

  /** For a hub, which queues on its own link only what its cache lacks. */
  record ToRelay(HubMessage.Relay relay) implements LinkEvent {}

  /** Both the mailbox and the actor take note of it. */
  record Replanned(RunPlan plan) implements LinkEvent {}

  /** For the mailbox, which passes it on as {@link Saving}. */
  record ToSave(StateOrder keep) implements LinkEvent {}

  /**
   * The mailbox lends its queue to the actor. That is safe between two steps, when nothing else is
   * sent.
   */
  record Saving(StateOrder keep, LinkQueue queue) implements LinkEvent {}

  /** The packets that the virtual clock has earned in a step, in order. */
  record Released(List<BackhaulPacket> packets) implements LinkEvent {}

  /** Nothing more is released in this step. {@code waiting} is filled if the step names chunks. */
  record StepEnded(
      Step step,
      Report.OfLink report,
      boolean holdsPlacement,
      List<BackhaulPacket> waiting,
      LinkMessage.Upstream upstream)
      implements LinkEvent {}

  /** The mailbox has failed, and the actor must fail in its place. */
  record Broken(RuntimeException cause) implements LinkEvent {}

  static LinkEvent of(HubMessage message) {
    if (message instanceof StateOrder keep) {
      return new ToSave(keep);
    }
    if (message instanceof HubMessage.Missed missed) {
      return new Queued(missed.dispatch());
    }
    return message instanceof HubMessage.Replanned notice
        ? new Replanned(notice.plan())
        : new ToRelay((HubMessage.Relay) message);
  }

  static LinkEvent of(LinkMessage message) {
    if (message instanceof StateOrder keep) {
      return new ToSave(keep);
    }
    return message instanceof LinkMessage.Replanned notice
        ? new Replanned(notice.plan())
        : new Queued((LinkMessage.Dispatch) message);
  }
}
