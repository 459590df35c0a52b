package org.phycache.common.protocol;

import org.phycache.common.state.Wiring;

/** Delivers a message to its receiver's mailbox, in this JVM or another. */
@FunctionalInterface
@Wiring
public interface Post {
  void send(Message message);
}
