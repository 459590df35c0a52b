package org.phycache.deploy.input.log;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.phycache.common.settings.Excerpt;

/**
 * Notices a log whose requests nearly all come from a proxy, which names their clients in another
 * field.
 */
final class ProxyWatch {
  private static final int ROWS = 10_000;
  private static final double NEARLY_ALL = 0.9;
  private final Map<String, Integer> requestsByAddress = new HashMap<>();
  private final Set<String> forwarded = new HashSet<>();
  private int rows;
  private String firstPlace = "";

  void add(String client, Supplier<String> forwardedFor, Supplier<String> place) {
    if (rows < ROWS) {
      firstPlace = rows++ == 0 ? place.get() : firstPlace;
      requestsByAddress.merge(Clients.withoutPort(client), 1, Integer::sum);
      Stream.of(Clients.first(forwardedFor.get(), ""))
          .filter(address -> !address.isEmpty())
          .forEach(forwarded::add);
    }
  }

  Optional<String> warning() {
    return requestsByAddress.entrySet().stream()
        .filter(address -> address.getValue() >= NEARLY_ALL * rows && forwarded.size() > 1)
        .findAny()
        .map(
            address ->
                firstPlace
                    + ": nearly all requests come from "
                    + Excerpt.of(address.getKey())
                    + ", but the forwarded-for field varies. To take the clients from there, add "
                    + Column.USER.flag(Clients.FORWARDED_FOR)
                    + ".");
  }
}
