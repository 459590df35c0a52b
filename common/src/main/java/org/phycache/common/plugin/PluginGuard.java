package org.phycache.common.plugin;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.phycache.common.state.Unsaveable;
import org.phycache.error.BadInput;
import org.phycache.error.RunFailed;
import org.phycache.plugin.Plugin;
import org.phycache.plugin.PluginContext;
import org.phycache.plugin.Saveable;

/**
 * Stands between the emulator and a plug-in's code, and turns whatever that throws into a failed
 * run with the plug-in's name. Akka takes an {@link Error} for the end of the JVM.
 */
public final class PluginGuard implements InvocationHandler, Saveable {
  private final Plugin plugin;
  private final PluginContext context;
  private final Function<PluginContext, ?> maker;

  /** Null in one that is being restored. */
  private transient @Nullable Object target;

  private PluginGuard(Plugin plugin, PluginContext context, Function<PluginContext, ?> maker) {
    this.plugin = plugin;
    this.context = context;
    this.maker = maker;
    create();
  }

  /** What {@code maker} makes, with every later call guarded too. */
  public static <T> T around(
      Plugin plugin, Class<T> type, PluginContext context, Function<PluginContext, T> maker) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, new PluginGuard(plugin, context, maker)));
  }

  @Override
  public byte[] save() {
    if (!(target instanceof Saveable own)) {
      throw new Unsaveable("the plug-in " + plugin.name() + " does not implement Saveable", true);
    }
    return call(plugin, "save", own::save);
  }

  @Override
  public void restore(byte[] saved) {
    if (target == null) {
      ((PluginRandom) context.random()).aside(this::create);
    }
    call(
        plugin,
        "restore",
        () -> {
          ((Saveable) requireNonNull(target)).restore(saved);
          return this;
        });
  }

  private void create() {
    target = call(plugin, "create", () -> maker.apply(context));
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
