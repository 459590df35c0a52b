package org.phycache.deploy.measure;

/**
 * How a run was spread over JVMs.
 *
 * @param jvms how many hosted its actors at the start
 * @param wireBytes the encoded messages between them, without Artery's and TCP's headers
 * @param replays how often it started again because a JVM was lost
 */
public record ClusterFigures(int jvms, double formingSeconds, long wireBytes, int replays) {
  public static final ClusterFigures ONE_JVM = new ClusterFigures(1, 0, 0, 0);
}
