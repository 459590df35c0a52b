package org.phycache.kit;

import org.jspecify.annotations.Nullable;
import org.phycache.common.protocol.Node;

/** A node of the network, as the end of a hop. Cells count from 0. */
public final class Place {
  private final Node node;

  Place(Node node) {
    this.node = node;
  }

  /** The content server. */
  public static Place server() {
    return new Place(Node.SERVER);
  }

  /** The hub of one CoMP cluster. With hubs, the server sends to them, and they to the links. */
  public static Place hub(int cluster) {
    return new Place(Node.hub(cluster));
  }

  /** The backhaul link from the server to one base station. */
  public static Place link(int cell) {
    return new Place(Node.link(cell));
  }

  /** A base station. */
  public static Place bs(int cell) {
    return new Place(Node.bs(cell));
  }

  /** A user. */
  public static Place user(int user) {
    return new Place(Node.user(user));
  }

  Node node() {
    return node;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Place place && node.equals(place.node);
  }

  @Override
  public int hashCode() {
    return node.hashCode();
  }

  @Override
  public String toString() {
    return node.toString();
  }
}
