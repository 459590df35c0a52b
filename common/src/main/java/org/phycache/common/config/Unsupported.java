package org.phycache.common.config;

/** Reserved keys. Each is accepted at its default, and refused at any other value. */
final class Unsupported {
  private Unsupported() {}

  static void check(Settings settings) {
    refuseIf(settings.get("backhaul.collapse").flag(), settings.get("backhaul.collapse"));
  }

  private static void refuseIf(boolean used, Setting setting) {
    if (used) {
      throw setting.bad("is not supported by this version", "Remove it.");
    }
  }
}
