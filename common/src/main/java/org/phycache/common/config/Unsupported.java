package org.phycache.common.config;

/** Reserved keys. Each is accepted at its default, and refused at any other value. */
final class Unsupported {
  private Unsupported() {}

  static void check(Settings settings) {
    refuseIf(settings.get("backhaul.collapse").flag(), settings.get("backhaul.collapse"));
    Setting latency = settings.get("backhaul.latency");
    refuseIf(latency.quantity(Dimension.TIME, "0 s", "1 h").signum() > 0, latency);
    refuseIf(!settings.get("faults").items().isEmpty(), settings.get("faults"));
    settings.all().forEach(setting -> refuseIf(setting.key().startsWith("faults."), setting));
  }

  private static void refuseIf(boolean used, Setting setting) {
    if (used) {
      throw setting.bad("is not supported by this version", "Remove it.");
    }
  }
}
