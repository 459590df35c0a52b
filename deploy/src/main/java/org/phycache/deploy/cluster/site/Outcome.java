package org.phycache.deploy.cluster.site;

import java.util.List;
import org.phycache.common.metrics.Summary;
import org.phycache.error.RunFailed;

/** How one attempt at a run ended. */
public sealed interface Outcome {
  /** The run is complete. */
  record Finished(Summary summary, long wireBytes) implements Outcome {}

  /** A JVM is gone, and with it these actors. */
  record Lost(Host host, List<String> actors) implements Outcome {}

  /** Something went wrong that a replay would only repeat. */
  record Failed(RunFailed failure) implements Outcome {}
}
