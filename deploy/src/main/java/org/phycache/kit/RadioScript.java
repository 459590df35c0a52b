package org.phycache.kit;

/** The rate that the radio offers in one mode, in place of fading and precoding. */
@FunctionalInterface
public interface RadioScript {
  /** In Mbps. This is called ahead of time on another thread, so it must be a pure function. */
  double mbps(int slot, int user);

  /** The same rate for every user in every slot. */
  static RadioScript constant(double mbps) {
    return (slot, user) -> mbps;
  }
}
