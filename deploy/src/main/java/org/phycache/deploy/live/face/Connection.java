package org.phycache.deploy.live.face;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One client's socket. It counts the bytes that wait for it, and closes if it makes no progress.
 */
public abstract class Connection<T> extends SimpleChannelInboundHandler<T> {
  private static final int PATIENCE_SECONDS = 60;

  private final Channel channel;
  private final AtomicLong waitingBytes = new AtomicLong();
  private int stillSeconds;

  /** Whether the client has said that it sends no more. It may still be reading, or be gone. */
  private boolean silent;

  protected Connection(Channel channel, Class<T> input) {
    super(input);
    this.channel = channel;
    Future<?> watch =
        channel.eventLoop().scheduleAtFixedRate(this::onSecond, 1, 1, TimeUnit.SECONDS);
    whenDone(channel.closeFuture(), () -> watch.cancel(false));
  }

  /** Whether it is the emulated network that the client waits for. */
  protected abstract boolean awaitsNetwork();

  /** Any thread may call this, and the methods after it. */
  public final void send(Object message, int bytes) {
    sendThen(message, bytes, () -> {});
  }

  /** {@code then} runs on the socket's thread, once the message has left or never will. */
  public final void sendThen(Object message, int bytes, Runnable then) {
    waitingBytes.addAndGet(bytes);
    whenDone(
        channel.writeAndFlush(message),
        () -> {
          waitingBytes.addAndGet(-bytes);
          stillSeconds = 0;
          then.run();
          if (silent) {
            later(this::closeIfDone);
          }
        });
  }

  /** Runs a task on the socket's thread, after all that was sent so far has been taken. */
  public final void later(Runnable task) {
    channel.eventLoop().execute(task);
  }

  public final long waitingBytes() {
    return waitingBytes.get();
  }

  public final boolean isGone() {
    return !channel.isActive();
  }

  public final void close() {
    whenDone(channel.close(), () -> {});
  }

  @Override
  public final void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    close();
  }

  @Override
  public final void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      silent = true;
      later(this::closeIfDone);
    }
  }

  /** A failed write needs no answer: Netty closes the socket. */
  @SuppressWarnings("FutureReturnValueIgnored")
  static void whenDone(ChannelFuture operation, Runnable then) {
    operation.addListener(done -> then.run());
  }

  private void closeIfDone() {
    if (!awaitsNetwork() && waitingBytes() == 0) {
      close();
    }
  }

  private void onSecond() {
    stillSeconds = !silent && awaitsNetwork() && waitingBytes() == 0 ? 0 : stillSeconds + 1;
    if (stillSeconds > PATIENCE_SECONDS) {
      close();
    }
  }
}
