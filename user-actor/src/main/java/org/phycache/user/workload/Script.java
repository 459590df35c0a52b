package org.phycache.user.workload;

import org.phycache.common.state.Wiring;
import org.phycache.common.time.Step;
import org.phycache.model.Request;

/** Requests that are known beforehand, such as a trace's. The conductor hands them to the users. */
@FunctionalInterface
@Wiring
public interface Script {
  /** For runs whose users make their own requests. */
  Script NONE =
      new Script() {
        @Override
        public void play(Step step, Sink sink) {}

        @Override
        public int quietUntil(int slot) {
          return Integer.MAX_VALUE;
        }
      };

  /** Takes a step's requests. */
  @FunctionalInterface
  interface Sink {
    void accept(int user, Request request);
  }

  /** Gives {@code sink} the requests of {@code step}, in order of time. */
  void play(Step step, Sink sink);

  /** It has no request from {@code slot} on before this one. */
  default int quietUntil(int slot) {
    return slot;
  }
}
