package org.phycache.common.protocol;

import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.packet.Bytes;
import org.phycache.common.packet.Data;
import org.phycache.common.packet.Ranges;
import org.phycache.common.time.Step;
import org.phycache.model.Request;

/** What a user receives. */
public sealed interface UserMessage extends Message {
  int user();

  @Override
  default Node to() {
    return Node.user(user());
  }

  /**
   * From its base station, in a step in which it has something to say. {@code scripted} holds its
   * requests from a trace, in order of time.
   */
  record Tick(int user, int cell, Step step, List<Request> scripted) implements UserMessage {}

  /**
   * The DPs that its own base station sent over the radio, in order of time.
   *
   * @param shares how many other stations send a {@link Share} in this step
   * @param pending the serials that the server is still working on
   */
  record Transmission(int user, int cell, Step step, List<Data> packets, int shares, Ranges pending)
      implements UserMessage {
    public Transmission with(List<Data> others) {
      return new Transmission(user, cell, step, others, shares, pending);
    }
  }

  /** Another base station's part of the CoMP chunks in a step, in order of time. */
  record Share(int user, Step step, List<Data> packets) implements UserMessage {}

  /** Between two steps, asks for a {@link Snapshot.OfUser}. */
  record Inspect(int user) implements UserMessage {}

  /** See {@link Message.Amended}. */
  record Replanned(int user, RunPlan plan) implements UserMessage, Message.Amended {}

  /** See {@link StateOrder}. */
  record SaveOrRestore(int user, Bytes state) implements UserMessage, StateOrder {
    @Override
    public Node to() {
      return UserMessage.super.to();
    }
  }
}
