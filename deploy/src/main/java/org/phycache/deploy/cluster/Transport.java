package org.phycache.deploy.cluster;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * How one JVM talks to the others. Beyond loopback it needs TLS, or the user's word that the
 * network is safe.
 */
public record Transport(Endpoint bind, Optional<Credentials> tls, boolean insecure) {
  public static final Transport LOOPBACK =
      new Transport(Endpoint.LOOPBACK, Optional.empty(), false);

  /** Akka's settings, once the address has proved to be allowed and free. */
  Map<String, Object> akkaSettings() {
    InetAddress address = bind.ownAddress();
    if (!address.isLoopbackAddress() && tls.isEmpty() && !insecure) {
      throw bind.bad(
          "is not loopback, so anyone who can reach it could join",
          "Add --tls DIR (see phycache certs), or --insecure on a network that you trust.");
    }
    bind.checkFree(address);
    Map<String, Object> settings =
        new HashMap<>(tls.map(Credentials::akkaSettings).orElse(Map.of()));
    settings.put("akka.remote.artery.canonical.hostname", Endpoint.spell(address));
    settings.put("akka.remote.artery.canonical.port", bind.port());
    return settings;
  }

  /** Refuses a seed that could never answer this JVM. */
  void checkSeed(Endpoint seed, InetAddress address) {
    if (!address.isLoopbackAddress() && bind.ownAddress().isLoopbackAddress()) {
      throw seed.bad(
          "cannot answer a JVM that listens on loopback",
          "Add --bind with this machine's address, and --tls DIR.");
    }
  }
}
