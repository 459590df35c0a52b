package org.phycache.deploy.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.phycache.common.settings.Key;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.results.MapSummary;
import org.phycache.error.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache map}. */
@Command(
    name = "map",
    description = "Read stations, users and tracks as a run would, and say what they hold.",
    footer = {
      "",
      "Example:",
      "  phycache map --stations sites.geojson --tracks drive.gpx --out map"
    })
final class MapCommand extends Subcommand {
  @Mixin private ScenarioOptions.WithFile file = new ScenarioOptions.WithFile();

  @Option(names = "--stations", paramLabel = "FILE", description = "Sets network.stations.")
  private @Nullable String stations;

  @Option(names = "--users", paramLabel = "FILE", description = "Sets network.users.")
  private @Nullable String users;

  @Option(names = "--tracks", paramLabel = "FILE", description = "Sets network.mobility.file.")
  private @Nullable String tracks;

  @Option(names = "--out", paramLabel = "DIR", description = "Write a picture and a page here.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace an earlier map in the --out folder.")
  private boolean force;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    Settings settings;
    try {
      settings = file.settings();
    } catch (BadInput refusal) {
      throw refusal.with("A file of places goes after --stations, --users or --tracks.");
    }
    settings = with(settings, Keys.NETWORK_STATIONS, stations, "--stations");
    settings = with(settings, Keys.NETWORK_USERS, users, "--users");
    MapSummary map = new MapSummary(with(settings, Keys.NETWORK_MOBILITY_FILE, tracks, "--tracks"));
    map.warnings().forEach(this::warn);
    if (out != null) {
      map.write(out, force, this::warn);
    }
    print(json ? map.json() : map.table());
    return Main.DONE;
  }

  private static Settings with(Settings settings, Key<?> key, @Nullable String path, String flag) {
    return path == null ? settings : settings.with(key.set(path, flag));
  }
}
