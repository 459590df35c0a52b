package org.phycache.common.fault;

import org.phycache.common.protocol.Node;

/** Thrown by an actor when a fault crashes it. Its supervisor restarts it for this alone. */
public final class InjectedCrash extends RuntimeException {
  public InjectedCrash(Node node, int slot) {
    super(node + " crashes in slot " + slot, null, false, false);
  }
}
