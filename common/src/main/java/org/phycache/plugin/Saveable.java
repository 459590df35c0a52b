package org.phycache.plugin;

/**
 * What a plug-in's policy, workload, rule or collector may implement, so that a run with it can be
 * checkpointed and forked. Without this, such a run is replayed from its seed, with the same
 * result. The emulator itself saves {@link PluginContext#random()}.
 */
public interface Saveable {
  /**
   * All that this instance has learnt since it was created. It is called between two steps, and
   * must change nothing.
   */
  byte[] save();

  /** Gives a newly created instance, perhaps in another JVM, what {@link #save} returned. */
  void restore(byte[] saved);
}
