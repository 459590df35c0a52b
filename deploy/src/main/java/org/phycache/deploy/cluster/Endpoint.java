package org.phycache.deploy.cluster;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phycache.common.settings.Excerpt;
import org.phycache.error.BadInput;
import org.phycache.error.RunFailed;

/**
 * A host and a port, as the user wrote them.
 *
 * @param flag where it was given, for messages
 */
public record Endpoint(String flag, String host, int port) {
  /** Any free port on loopback. */
  public static final Endpoint LOOPBACK = new Endpoint("--bind", "127.0.0.1", 0);

  private static final Pattern FORM = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+]):(\\d{1,5})");

  public static Endpoint parse(String flag, String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new BadInput(
          flag,
          Excerpt.of(text) + " is not HOST:PORT",
          "Write it like 127.0.0.1:2551 or [::1]:2551.");
    }
    return new Endpoint(flag, parts.group(1), Integer.parseInt(parts.group(2)));
  }

  /** Empty while the name is unknown, as a container's is until it starts. */
  public Optional<InetAddress> resolve() {
    try {
      return Optional.of(InetAddress.getByName(host));
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }

  /** As the cluster spells it. */
  Optional<Endpoint> numeric() {
    return resolve().map(address -> new Endpoint(flag, spell(address), port));
  }

  /** Akka compares addresses as text, so every node spells each host as its number. */
  static String spell(InetAddress address) {
    String number = address.getHostAddress();
    return number.contains(":") ? "[" + number + "]" : number;
  }

  /** The address to listen on. It must be one that others can call. */
  public InetAddress ownAddress() {
    String cure = "Give the name or address by which the other nodes reach this machine.";
    InetAddress address = resolve().orElseThrow(() -> bad("names an unknown host", cure));
    if (address.isAnyLocalAddress()) {
      throw bad("is no address that others can call", cure);
    }
    return address;
  }

  /** Akka would report a taken port only as a failed start. */
  void checkFree(InetAddress address) {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(new InetSocketAddress(address, port));
    } catch (BindException e) {
      throw bad(
          "cannot be listened on (" + e.getMessage() + ")",
          "Choose a free port, or 0 for any, on one of this machine's addresses.");
    } catch (IOException e) {
      throw new RunFailed("Cannot open a socket: " + e.getMessage());
    }
  }

  public BadInput bad(String cause, String cure) {
    return new BadInput(flag, this + " " + cause, cure);
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
