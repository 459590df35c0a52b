package org.phycache.common.config;

import java.util.Objects;
import org.phycache.common.network.ServedFiles;

/**
 * What one node has heard of the run's plan. Faults, changes of settings and served files amend the
 * plan as the run goes, and each node learns of that by a message between two steps. A view belongs
 * to one actor.
 */
public final class PlanView {
  private final RunPlan plan;
  private RunPlan now;
  private int revision;

  public PlanView(RunPlan start) {
    now = start;
    plan = start.isServed() ? start.serving(new FilesSoFar()) : start;
  }

  /** For all that never changes. Its catalog also knows every file that has been served so far. */
  public RunPlan plan() {
    return plan;
  }

  /** With the faults and settings that hold now. */
  public RunPlan now() {
    return now;
  }

  /** Rises with each amendment. */
  public int revision() {
    return revision;
  }

  public void update(RunPlan amended) {
    now = amended;
    revision++;
  }

  private final class FilesSoFar implements ServedFiles {
    @Override
    public int count() {
      return files().count();
    }

    @Override
    public long bits(int file) {
      return files().bits(file);
    }

    @Override
    public byte[] read(int file, int index) {
      return files().read(file, index);
    }

    private ServedFiles files() {
      return Objects.requireNonNull(now.catalog().files());
    }
  }
}
