package org.phycache.deploy.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phycache.error.RunFailed;

/**
 * Lets a command finish its work on SIGINT and SIGTERM, where a shutdown hook would race with the
 * others. The JDK keeps its class for this, but the compiler warns of each direct use.
 */
final class StopSignals implements AutoCloseable {
  private final Map<String, Object> before = new HashMap<>();

  StopSignals(Runnable stop) {
    try {
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              Class.forName("sun.misc.SignalHandler"),
              MethodHandles.dropArguments(run.bindTo(stop), 0, Object.class));
      List.of("INT", "TERM").forEach(name -> before.put(name, handle(name, handler)));
    } catch (ReflectiveOperationException e) {
      throw unsupported();
    }
  }

  @Override
  public void close() {
    before.forEach(StopSignals::handle);
  }

  /** Returns the handler that the signal had. */
  private static Object handle(String name, Object handler) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      return signal
          .getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
          .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    } catch (ReflectiveOperationException e) {
      throw unsupported();
    }
  }

  private static RunFailed unsupported() {
    return new RunFailed(
        "This JVM cannot handle signals, so stopping it would lose the results. Remove -Xrs, or use"
            + " a whole JDK.");
  }
}
