package org.phycache.common.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A chunk that is not held up takes 0.5 s. */
class FaultWatchTest {
  private static List<FaultOutcome> outcomes(Frames.Service service, int... fromAndUntil) {
    String faults =
        IntStream.range(0, fromAndUntil.length / 2)
            .mapToObj(
                fault ->
                    "{ kind = partition, at = %d s, for = %d s }"
                        .formatted(
                            fromAndUntil[2 * fault],
                            fromAndUntil[2 * fault + 1] - fromAndUntil[2 * fault]))
            .collect(Collectors.joining(", "));
    return Frames.measure(faults, 1, 4, 120, service).faults();
  }

  /** What is asked for in some frames arrives in a later one. */
  private static int held(int frame, int from, int until, int release) {
    return frame >= from && frame < until ? release - frame : 0;
  }

  @Test
  void aFaultIsNotBlamedForItsNeighbour() {
    List<FaultOutcome> both =
        outcomes(
            (user, frame) -> held(frame, 40, 42, 42) + held(frame, 50, 60, 60), 40, 42, 50, 60);

    assertThat(both.get(0).delays()).isEqualTo(new FaultOutcome.Phases(0.5, 2.0, 0.5));
    assertThat(both.get(1).delays()).isEqualTo(new FaultOutcome.Phases(0.5, 6.0, 0.5));
    assertThat(both).extracting(FaultOutcome::cutBeforeSeconds).containsExactly(null, 8.0);
    assertThat(both).extracting(FaultOutcome::cutAfterSeconds).containsExactly(8.0, null);
  }

  @Test
  void recoveryWaitsForThePeakOfDelay() {
    // A burst before the fault makes its backlog look normal at once.
    Frames.Service service =
        (user, frame) -> held(frame, 20, 22, 22) + (user == 0 ? held(frame, 40, 42, 45) : 0);

    assertThat(outcomes(service, 40, 42).get(0).recoverySeconds()).isEqualTo(4);
  }

  @Test
  void anEarlierFaultsBacklogIsNotNormal() {
    Frames.Service service = (user, frame) -> held(frame, 30, 50, 50) + held(frame, 55, 56, 59);

    assertThat(outcomes(service, 30, 50, 55, 56).get(1).recoverySeconds()).isEqualTo(4);
  }

  @Test
  void aFaultThatDoesNoHarmNeedsNoRecovery() {
    assertThat(outcomes((user, frame) -> 1, 40, 42).get(0).recoverySeconds()).isZero();
  }

  @Test
  void theNextFaultEndsTheWaitForRecovery() {
    List<FaultOutcome> both = outcomes((user, frame) -> held(frame, 40, 46, 50), 40, 42, 44, 46);

    assertThat(both).extracting(FaultOutcome::recoverySeconds).containsExactly(null, 5.0);
    assertThat(both.get(1).overlaps()).containsExactly(0);
  }

  @Test
  void faultsThatOverlapAreMarkedUnlessOneIsTheBackground() {
    assertThat(outcomes((user, frame) -> 0, 40, 50, 45, 55).stream().map(FaultOutcome::overlaps))
        .containsExactly(List.of(1), List.of(0));
    assertThat(outcomes((user, frame) -> 0, 0, 119, 45, 55).get(1).overlaps()).isEmpty();
  }
}
