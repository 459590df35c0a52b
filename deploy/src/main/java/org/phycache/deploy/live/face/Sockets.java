package org.phycache.deploy.live.face;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.phycache.deploy.cluster.Endpoint;

/** The listening sockets and their connections, all on one thread. */
public final class Sockets implements AutoCloseable {
  /** For each face. */
  public static final int MAX_CONNECTIONS = 1000;

  private static final int FAREWELL_MILLIS = 1000;

  private final EventLoopGroup thread =
      new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());

  /**
   * Returns the address with its real port.
   *
   * @param busy what a connection past the limit is told
   */
  public String listen(
      Endpoint endpoint, InetAddress address, Consumer<Channel> face, String busy) {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(thread)
            .channelFactory(
                () ->
                    new NioServerSocketChannel(
                        SelectorProvider.provider(),
                        address instanceof Inet4Address
                            ? SocketProtocolFamily.INET
                            : SocketProtocolFamily.INET6))
            .option(ChannelOption.SO_BACKLOG, MAX_CONNECTIONS)
            .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
            .childHandler(new Doorman(face, busy))
            .bind(address, endpoint.port())
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw endpoint.bad(
          "cannot be listened on (" + bound.cause().getMessage() + ")",
          "Give "
              + endpoint.flag()
              + " a free port, or 0 for any, on one of this machine's addresses.");
    }
    return endpoint.host() + ":" + ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  /** What has been sent gets a moment to leave. */
  @Override
  public void close() {
    thread.submit(() -> {}).awaitUninterruptibly(FAREWELL_MILLIS);
    thread.shutdownGracefully(0, FAREWELL_MILLIS, TimeUnit.MILLISECONDS).awaitUninterruptibly();
  }

  private static final class Doorman extends ChannelInitializer<Channel> {
    private final Consumer<Channel> face;
    private final String busy;
    private int open;

    Doorman(Consumer<Channel> face, String busy) {
      this.face = face;
      this.busy = busy;
    }

    @Override
    protected void initChannel(Channel channel) {
      if (open == MAX_CONNECTIONS) {
        Connection.whenDone(
            channel.writeAndFlush(Unpooled.copiedBuffer(busy, UTF_8)),
            () -> Connection.whenDone(channel.close(), () -> {}));
      } else {
        open++;
        Connection.whenDone(channel.closeFuture(), () -> open--);
        face.accept(channel);
      }
    }
  }
}
