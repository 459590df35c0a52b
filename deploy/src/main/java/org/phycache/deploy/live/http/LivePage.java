package org.phycache.deploy.live.http;

import java.util.concurrent.CompletableFuture;

/** What the live page reads and does. Each answer is JSON, and comes from the run's thread. */
public interface LivePage {
  /** What never changes. */
  CompletableFuture<String> network();

  CompletableFuture<String> state();

  CompletableFuture<String> cache(int cell);

  /** Carries out one control, and answers with the state after it. */
  CompletableFuture<String> control(String json);
}
