package io.bmi160.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleContext;

class EventsPartsTest {
    @Test
    void allButAFallAndAnImpactAreRoutine() {
        EventsParts parts = new EventsParts(Stub.of(BundleContext.class, Map.of()));
        assertThat(parts.eventTypes())
                .contains("step", "any.motion")
                .filteredOn(type -> !parts.isRoutine(type))
                .containsExactlyInAnyOrder("low.g", "high.g");
    }

    @Test
    void anEngineThatIsOffOrIdleNamesItsKey() {
        FakeDriver driver = new FakeDriver("flat high.g high.g.threshold.g=9").start();

        assertThat(driver.feature.whySilent("flat")).isEmpty();
        assertThat(driver.feature.whySilent("low.g").orElseThrow()).contains("low.g.enabled", "io.bmi160.events");
        assertThat(driver.feature.whySilent("high.g").orElseThrow()).contains("high.g.enabled");
    }
}
