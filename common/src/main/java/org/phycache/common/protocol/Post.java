package org.phycache.common.protocol;

/** Delivers a message to its receiver's mailbox, in this JVM or another. */
@FunctionalInterface
public interface Post {
  void send(Message message);
}
