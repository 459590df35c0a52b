package org.phycache.common.link;

import org.phycache.common.config.RunPlan;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.protocol.LinkMessage;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.SideReport;
import org.phycache.common.time.Step;

/** What passes between a link's actor and its mailbox. These never leave the JVM. */
public sealed interface LinkEvent {
  /** Gives the mailbox its link. Akka builds mailboxes from static settings, never per run. */
  record Open(RunPlan plan, int cell) implements LinkEvent {}

  /** What the server sends. The mailbox takes it, and the actor never sees it. */
  record Queued(LinkMessage.Dispatch dispatch) implements LinkEvent {}

  /** Both the mailbox and the actor take note of it. */
  record Replanned(RunPlan plan) implements LinkEvent {}

  /** A packet that the virtual clock has earned. */
  record Released(BackhaulPacket packet) implements LinkEvent {}

  /** Nothing more is released in this step. {@code held} is filled if the step names chunks. */
  record StepEnded(
      Step step,
      Report.OfLink report,
      boolean holdsPlacement,
      SideReport.Held held,
      int busySlots,
      long waitingBits)
      implements LinkEvent {}

  /** The mailbox has failed, and the actor must fail in its place. */
  record Broken(RuntimeException cause) implements LinkEvent {}

  static LinkEvent of(LinkMessage message) {
    return message instanceof LinkMessage.Replanned notice
        ? new Replanned(notice.plan())
        : new Queued((LinkMessage.Dispatch) message);
  }
}
