package org.phycache.deploy.input.place;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.network.TrackSamples;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.error.BadInput;
import org.phycache.server.channel.Point;
import org.phycache.server.mobility.Mobility;
import org.phycache.server.mobility.RecordedTracks;

class TrackFileTest {
  private static final String SUMO =
"""
<fcd-export>
<timestep time="7.00"><vehicle id="bus" x="1.5" y="2" speed="3"/></timestep>
<timestep time="9.00"><vehicle id="bus" x="11.5" y="-2"/><person id="p" x="0" y="0"/></timestep>
</fcd-export>
""";

  @TempDir Path folder;

  private TrackFile read(String text) throws IOException {
    return TrackFile.read(
            Settings.defaults()
                .withValue(
                    Keys.NETWORK_MOBILITY_FILE.name(),
                    Files.writeString(folder.resolve("tracks"), text).toString(),
                    "test"))
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SUMO,
        "time,user,x,y\n7,bus,1.5,2\n9,bus,11.5,-2\n9,p,0,0\n",
        "\uFEFFID;X (m);Y (m);Time\r\nbus;11,5;-2;9\r\np;0;0;9\r\nbus;1,5;2;7"
      })
  void everyFormGivesTheSameTracks(String text) throws IOException {
    TrackFile file = read(text);
    assertThat(file.tracks()).map(TrackSamples::id).containsExactly("bus", "p");
    Mobility.Track bus = new RecordedTracks(file.tracks()).track(0, new Point(0, 0));
    assertThat(List.of(bus.at(0), bus.at(1), bus.at(5)))
        .containsExactly(new Point(1.5, 2), new Point(6.5, 0), new Point(11.5, -2));
  }

  @Test
  void anEntityThatNamesAFileIsNotRead() throws IOException {
    Path other = Files.writeString(folder.resolve("other.xml"), SUMO);
    assertThatThrownBy(
            () -> read("<!DOCTYPE a [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]><a>&e;</a>"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("uses an entity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2,3,4 | no header",
        "time,user,x,y | no positions",
        "<fcd-export><timestep | cut short"
      })
  void aUselessFileIsRefusedByItsCause(String text, String cause) {
    assertThatThrownBy(() -> read(text)).isInstanceOf(BadInput.class).hasMessageContaining(cause);
  }
}
