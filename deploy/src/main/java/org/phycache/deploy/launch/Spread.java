package org.phycache.deploy.launch;

/**
 * How a run was spread over JVMs.
 *
 * @param jvms how many hosted its actors at the start
 * @param wireBytes the encoded messages between them, without Artery's and TCP's headers
 * @param replays how often it started again because a JVM was lost
 */
public record Spread(int jvms, double formingSeconds, long wireBytes, int replays) {
  public static final Spread ONE_JVM = new Spread(1, 0, 0, 0);
}
