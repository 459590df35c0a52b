package org.phycache.user.client;

import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.packet.Delivery;
import org.phycache.common.packet.Failure;
import org.phycache.common.time.Step;
import org.phycache.common.video.Viewing;
import org.phycache.model.Request;

/**
 * The program on a user's device. One that reacts to deliveries needs a run whose steps do not
 * overlap, and must act only at times that do not depend on where steps end.
 */
public interface Client {
  /**
   * The requests of one step, in order of time. It may be left out of steps before {@link
   * #quietUntil}.
   *
   * @param down whether the user has crashed, so that none would be sent
   */
  List<Request> requests(Step step, boolean down);

  /** A slot before which it will ask for nothing, whatever arrives. */
  int quietUntil();

  /** A trace's request for no chunk at all is a cue, which the client makes its own sense of. */
  static Request cue(int slot, int name) {
    return new Request(slot, name, 0, 0);
  }

  static boolean isCue(Request request) {
    return request.chunks() == 0;
  }

  default void onCue(Request cue) {}

  /** Hears of the last chunk of each of its user's requests. */
  default void onFinished(Delivery last) {}

  /** Hears of the first chunk that fails, of each. */
  default void onFailed(Failure first) {}

  /** Follows a change of settings, from {@code slot} on. */
  default void replan(RunPlan plan, int slot) {}

  /** What it has to tell the measurements since the last call. */
  default List<Viewing> takeViewing() {
    return List.of();
  }
}
