package org.phycache.user.workload;

import org.phycache.plugin.workload.Workload;

/** A workload whose rate follows {@code workload.rate}. */
public interface Paced extends Workload {
  /** From {@code slot} on, before which all requests have been made. */
  void setRate(int slot, double requestsPerSlot);
}
