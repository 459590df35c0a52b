package org.phycache.common.plugin;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phycache.error.BadInput;
import org.phycache.error.RunFailed;
import org.phycache.plugin.Plugin;

/**
 * Stands between the emulator and a plug-in's code, and turns whatever that throws into a failed
 * run with the plug-in's name. Akka takes an {@link Error} for the end of the JVM.
 */
public final class PluginGuard implements InvocationHandler {
  private final Plugin plugin;
  private final Object target;

  private PluginGuard(Plugin plugin, Object target) {
    this.plugin = plugin;
    this.target = target;
  }

  /** What {@code maker} makes, with every later call guarded too. */
  public static <T> T around(Plugin plugin, Class<T> type, Callable<T> maker) {
    Object target = call(plugin, "create", maker);
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, new PluginGuard(plugin, target)));
  }

  /** The class to blame for a policy or a precoder, whether or not it is a plug-in's. */
  public static String nameOf(Object part) {
    return Proxy.isProxyClass(part.getClass())
            && Proxy.getInvocationHandler(part) instanceof PluginGuard guard
        ? guard.plugin.getClass().getName()
        : part.getClass().getName();
  }

  @Override
  public Object invoke(Object proxy, Method method, Object @Nullable [] arguments) {
    return call(
        plugin,
        method.getName(),
        () -> {
          Object result = method.invoke(target, arguments);
          // A list or map may be lazy or hold nulls, so it is read here.
          if (result instanceof Map<?, ?> map) {
            return Map.copyOf(map);
          }
          return method.getReturnType() == void.class
              ? this
              : result instanceof List<?> list ? List.copyOf(list) : result;
        });
  }

  private static <T> T call(Plugin plugin, String method, Callable<T> code) {
    try {
      return requireNonNull(code.call(), "it returned null");
    } catch (Throwable thrown) {
      Throwable cause =
          thrown instanceof InvocationTargetException wrapper
              ? wrapper.getTargetException()
              : thrown;
      if (cause instanceof BadInput refusal) {
        throw refusal;
      }
      String cure = cause instanceof LinkageError ? " Give --plugin every jar that it needs." : "";
      throw new RunFailed(
          "The plug-in %s (%s) failed in %s(): %s.%s"
              .formatted(plugin.name(), plugin.getClass().getName(), method, cause, cure),
          cause);
    }
  }
}
