package org.phycache.deploy.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasureTest {
  @ParameterizedTest
  @CsvSource({
    "RATE, backbone_mbps, 1e6",
    "RATE, rateKbps, 1e3",
    "RATE, Bps, 8",
    "RATE, MBPS, 1e6",
    "RATE, MB/s, 8e6",
    "RATE, KiB/s, 8192",
    "RATE, bits_per_second, 1",
    "RATE, kilobits per second, 1e3",
    "RATE, bw[Gbit/s], 1e9",
    "RATE, bytes_per_sec, 8",
    "TIME, timeMs, 1e-3",
    "TIME, time (min), 60",
    "TIME, t_usec, 1e-6",
    "TIME, s Mbit/s, 1"
  })
  void aNameGivesItsUnit(Measure measure, String name, double factor) {
    assertThat(measure.in(name)).extracting(Measure.Unit::factor).containsExactly(factor);
  }

  @ParameterizedTest
  @CsvSource({
    "RATE, backbone",
    "RATE, bit rate",
    "RATE, BW",
    "RATE, bs_id",
    "RATE, link_b",
    "RATE, number",
    "TIME, Mbit/s",
    "TIME, items",
    "TIME, timestamps",
    "TIME, minimum"
  })
  void aUnitInsideAWordIsNone(Measure measure, String name) {
    assertThat(measure.in(name)).isEmpty();
  }
}
