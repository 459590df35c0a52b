package org.phycache.server.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StationTreeTest {
  @Test
  void itFindsWhatALookAtEveryPointFinds() {
    SplittableRandom random = new SplittableRandom(1);
    Supplier<Point> onAGrid = () -> new Point(random.nextInt(12), random.nextInt(12));
    for (int trial = 0; trial < 300; trial++) {
      List<Point> points = Stream.generate(onAGrid).limit(2 + random.nextInt(60)).toList();
      Point place = onAGrid.get();
      assertThat(new StationTree(points).nearest(place, point -> point % 3 != 0))
          .isEqualTo(
              IntStream.range(0, points.size())
                  .filter(point -> point % 3 != 0)
                  .boxed()
                  .min(
                      Comparator.comparingDouble(
                          point -> place.squaredDistanceTo(points.get(point))))
                  .orElseThrow());
    }
  }
}
