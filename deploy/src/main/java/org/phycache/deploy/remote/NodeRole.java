package org.phycache.deploy.remote;

/** What a JVM offers to host. */
public enum NodeRole {
  /** The content server, with its ends of the backhaul links. */
  SERVER,
  BS,
  USER,
  /** Channel workers. */
  WORKER
}
