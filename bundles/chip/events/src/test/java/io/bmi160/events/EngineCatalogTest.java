package io.bmi160.events;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EngineCatalogTest {
    @Test
    void allButAFallAndAnImpactAreRoutine() {
        EngineCatalog catalog = new EngineCatalog();
        assertThat(catalog.eventTypes())
                .contains("step", "any.motion")
                .filteredOn(type -> !catalog.isRoutine(type))
                .containsExactlyInAnyOrder("low.g", "high.g");
    }
}
