package org.phycache.server.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.ScenarioText;
import org.phycache.server.placement.Placements;

class SchemeTest {
  @Test
  void aKeyOverridesItsSchemeAndTheRestOfTheSchemeStands() {
    ControlConfig control =
        ControlConfig.read(Scenario.parse("scheme = paper, control.mapping = follow"));
    assertThat(control.mapping().text()).isEqualTo("follow");
    assertThat(control.forward()).isEqualTo(ControlConfig.Forward.ALLOCATED);
    assertThat(control.backhaulBias()).isZero();
  }

  @Test
  void aSavedScenarioLeavesItsSchemeInCharge() {
    String saved = ScenarioText.render(Scenario.parse("scheme = lfu").settings());
    assertThat(ControlConfig.read(Scenario.parse(saved + "scheme = offline")).placement().text())
        .isEqualTo("offline");
  }

  @Test
  void aBadKeyOfAPolicyIsRefusedEvenWhereThePolicyIsNotChosen() {
    assertThatThrownBy(() -> Placements.choose(Scenario.parse("control.predictive.margin = -1")))
        .hasMessageContaining("is negative");
    assertThatThrownBy(() -> Placements.choose(Scenario.parse("scheme = vop")))
        .hasMessageContaining("Choose one of: vip, paper");
  }
}
