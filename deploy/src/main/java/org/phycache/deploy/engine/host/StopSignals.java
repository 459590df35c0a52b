package org.phycache.deploy.engine.host;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Lets a command finish its work on SIGINT, SIGTERM and SIGHUP, where a shutdown hook would race
 * with the others. A second signal ends the JVM at once. The JDK keeps its class for this, but the
 * compiler warns of each direct use.
 */
public final class StopSignals implements AutoCloseable {
  private static final Map<String, Integer> NUMBERS = Map.of("HUP", 1, "INT", 2, "TERM", 15);

  /** Some programs signal a process and then its group, which is one wish and not two. */
  private static final long ECHO_NANOS = TimeUnit.MILLISECONDS.toNanos(30);

  private final Map<String, Object> before = new HashMap<>();
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private long firstNanos;

  /** Takes the signals that this system has, and that this JVM may handle. */
  public StopSignals() {
    NUMBERS.forEach(
        (name, number) -> {
          try {
            Class<?> type = Class.forName("sun.misc.SignalHandler");
            before.put(
                name,
                handle(
                    name,
                    Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {type},
                        (proxy, method, arguments) -> onSignal(128 + number))));
          } catch (ReflectiveOperationException notHere) {
            // It ends the JVM as usual.
          }
        });
  }

  /** Runs {@code stop} at the first signal, or now if that has come. */
  public void onStop(Runnable stop) {
    var unused = status.thenRun(stop);
  }

  /** 128 plus the first signal's number. Empty if none has come. */
  public Optional<Integer> exitStatus() {
    return status.isDone() ? Optional.of(status.join()) : Optional.empty();
  }

  @Override
  public void close() {
    before.forEach(
        (name, handler) -> {
          try {
            handle(name, handler);
          } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A signal that could be taken can be given back", e);
          }
        });
  }

  private synchronized boolean onSignal(int exitStatus) {
    if (!status.isDone()) {
      firstNanos = System.nanoTime();
    } else if (System.nanoTime() - firstNanos > ECHO_NANOS) {
      System.exit(exitStatus);
    }
    return status.complete(exitStatus);
  }

  /** Returns the handler that the signal had. */
  private static Object handle(String name, Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    return signal
        .getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
        .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
  }
}
