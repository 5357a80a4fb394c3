package io.bmi160.steps.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepReadingsTest {
    @TempDir
    Path directory;

    private Optional<String> whyDown = Optional.empty();

    @Test
    void thereIsNoReadingWithoutACounter() {
        try (Gateway gateway = new Gateway(directory)) {
            assertThat(gateway.parts.read("imu0")).isEmpty();
            assertThat(gateway.parts.whySilent("imu0", "steps.total"))
                    .get()
                    .asString()
                    .contains("io.bmi160.steps");
        }
    }

    @Test
    void theTotalIsMissingWhileTheSensorIsDown() throws IOException {
        StepsSettings defaults = new StepsSettings(new ConfigValues(Map.of()));
        StepFeature feature = new StepFeature(defaults, () -> whyDown, new StateDirectory(directory));
        FakeDriver driver = new FakeDriver();
        feature.attach(driver);
        driver.show(feature, 0);
        driver.show(feature, 10);
        assertThat(feature.readings()).hasToString("[steps = 10, steps.complete = true]");
        assertThat(feature.whySilent("steps.total")).isEmpty();

        whyDown = Optional.of("no bus");

        assertThat(feature.readings().get(0).problem()).isEqualTo(whyDown);
        assertThat(feature.whySilent("steps.total")).isEqualTo(whyDown);
    }
}
