package org.phycache.deploy.cluster.site;

/** What a JVM offers to host. */
public enum NodeRole {
  /** The content server, with its ends of the backhaul links. */
  SERVER,
  BS,
  USER,
  /** A run's channel workers, and a sweep's runs. */
  WORKER
}
