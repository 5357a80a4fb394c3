package io.bmi160.vibration.internal;

import static io.bmi160.vibration.internal.Plant.pump;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.vibration.Condition;
import io.bmi160.vibration.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that the gateway wrote for the pump of {@code config/pump}. Never edit them: every later release must open them. */
class StoredExamplesTest {
    @TempDir
    Path folder;

    private Plant open(String... names) throws IOException {
        Plant plant = new Plant(folder);
        for (String name : names) {
            String file = name + ".imu0.properties";
            Files.copy(Path.of("src/test/stored/1.1", file), folder.resolve(file));
        }
        plant.open("baseline.s=5");
        return plant;
    }

    @Test
    void baselinesForThreeSpeedsAndAWarningWithItsFinding() throws IOException {
        try (Plant plant = open("vibration-speeds", "vibration")) {
            assertThat(plant.rig.monitor.status().finding()).contains(Finding.UNBALANCE);
            assertThat((String) plant.reading("finding.text")).contains("2083 rpm");

            assertThat(plant.conditions(pump(0.7 * 49.6, 1), 8))
                    .startsWith(Condition.WARNING)
                    .endsWith(Condition.OK);
            assertThat(Spectra.velocity(plant.rig.monitor).baseline()).isNotEmpty();
            assertThat(plant.last(pump(49.6, 3), 5).condition()).isEqualTo(Condition.WARNING);
        }
    }

    @Test
    void learningThatHasHad22Of36Seconds() throws IOException {
        try (Plant plant = open("vibration-learning")) {
            plant.open("learn.hours=0.01");
            assertThat((Double) plant.reading("learning.percent")).isCloseTo(100 * 22 / 36.0, within(0.1));

            plant.run(pump(30, 1), 20);
            assertThat(plant.last(pump(49.6, 1), 2).condition()).isEqualTo(Condition.OK);
        }
    }
}
