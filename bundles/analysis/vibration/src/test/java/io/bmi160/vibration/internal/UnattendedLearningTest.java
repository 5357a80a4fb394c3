package io.bmi160.vibration.internal;

import static io.bmi160.vibration.Condition.OK;
import static io.bmi160.vibration.Condition.UNKNOWN;
import static io.bmi160.vibration.Condition.WARNING;
import static io.bmi160.vibration.internal.Plant.pump;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.simulator.Motion;
import io.bmi160.vibration.Finding;
import io.bmi160.vibration.VibrationMonitor;
import io.bmi160.vibration.internal.condition.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Learning for 36 s of running. */
class UnattendedLearningTest {
    @TempDir
    Path folder;

    private Plant plant;

    @BeforeEach
    void open() {
        plant = new Plant(folder, "learn.hours=0.01", "baseline.s=5", "save.interval.s=5");
    }

    @AfterEach
    void close() {
        plant.close();
    }

    private double percent() {
        return (Double) plant.reading("learning.percent");
    }

    @Test
    void itCountsRunningTimeAcrossAStopAndAKillAndThenJudgesEachSpeed() {
        assertThat(plant.conditions(pump(30, 1), 9)).containsOnly(UNKNOWN);
        plant.run(Motion.still(), 5);
        plant.restart();
        assertThat(percent()).isCloseTo(25, within(0.1));
        Status learning = plant.last(pump(49.6, 1), 9);
        assertThat(learning.condition()).isEqualTo(UNKNOWN);
        assertThat(learning.reason()).contains("%", "0.01");

        plant.rig.monitor.tick();
        plant.open();
        assertThat(percent()).isCloseTo(50, within(0.1));
        assertThat(plant.conditions(pump(49.6, 1), 20)).endsWith(OK);
        assertThat(percent()).isEqualTo(100);
        assertThat(plant.rig.details(VibrationMonitor.BASELINE_EVENT))
                .singleElement()
                .satisfies(event -> assertThat(event).containsEntry("id", plant.reading("baseline.id")));

        plant.rig.monitor.tick();
        plant.open("learn.hours=0");
        assertThat(plant.conditions(pump(30, 1), 2)).containsOnly(OK);
        assertThat(plant.conditions(pump(40, 1), 8)).containsOnly(UNKNOWN);
        assertThat(plant.last(pump(30, 3), 5).condition()).isEqualTo(WARNING);
    }

    @Test
    void itNeedsNoSpeedKeys() {
        plant.open("speed.min.rpm=0", "speed.max.rpm=0");

        assertThat(plant.conditions(pump(49.6, 1), 38)).startsWith(UNKNOWN).endsWith(OK);
        assertThat(plant.last(pump(49.6, 3), 4).condition()).isEqualTo(WARNING);
    }

    @Test
    void itRefusesWhatNoHealthyMachineShows() {
        Status status = plant.last(pump(49.6, 6), 40);

        assertThat(percent()).isZero();
        assertThat(status.condition()).isEqualTo(UNKNOWN);
        assertThat(status.reason()).contains("13.6", "11.00", "--yes");
    }

    @Test
    void aFaultThatGrowsMeanwhileIsNeitherLearnedNorCarriedToANewSpeed() {
        plant.open("learn.hours=0.02");
        plant.run(pump(49.6, 1), 6);
        plant.run(pump(49.6, 1.7), 40);
        plant.run(pump(30, 1.7), 10);
        assertThat((String) plant.reading("learning.text")).contains("rougher");
        plant.run(pump(49.6, 1.7), 20);

        assertThat(percent()).isEqualTo(100);
        assertThat(plant.conditions(pump(30, 1.7), 3)).containsOnly(UNKNOWN);
        assertThat(plant.last(pump(49.6, 2.3), 5).condition()).isEqualTo(WARNING);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.8, 3})
    void aFaultThatComesWithANewSpeedIsUnlearnedWhenAnOldSpeedShowsIt(double unbalance) {
        plant.open("learn.hours=0.02");
        plant.run(pump(49.6, 1), 7);
        plant.run(pump(40, 1), 7);
        plant.run(pump(49.6, 1), 3);
        plant.run(pump(30, unbalance), 7);
        plant.restart();
        plant.run(pump(49.6, unbalance), 12);

        plant.run(pump(49.6, 1), 50);

        assertThat(percent()).isEqualTo(100);
        assertThat(plant.last(pump(40, 1), 2).condition()).isEqualTo(OK);
        assertThat(plant.conditions(pump(30, unbalance), 3)).doesNotContain(OK);
    }

    @Test
    void aSuddenFaultWarnsBeforeTheEndAndHoldsTheLearningUp() {
        plant.run(pump(49.6, 1), 6);
        assertThat(plant.last(pump(49.6, 3), 4).finding()).contains(Finding.UNBALANCE);
        double before = percent();

        plant.run(pump(49.6, 3), 5);
        assertThat(percent()).isEqualTo(before);
        assertThat(plant.conditions(pump(49.6, 1), 40)).endsWith(OK);
    }

    @Test
    void aCommandsBaselineStaysAndOnlyTheOtherSpeedsAreLearned() throws Exception {
        plant.learnPump(49.6);
        Object id = plant.reading("baseline.id");

        assertThat(plant.conditions(pump(30, 1), 32)).startsWith(UNKNOWN).endsWith(OK);
        assertThat(plant.conditions(pump(49.6, 1), 2)).endsWith(OK);
        assertThat(plant.reading("baseline.id")).isEqualTo(id);
    }

    @Test
    void aDamagedFileIsNotLearnedAgainUntilAReset() throws Exception {
        plant.run(pump(49.6, 1), 6);
        plant.restart();
        Files.writeString(folder.resolve("vibration-learning.imu0.properties"), "run.ms=1", StandardOpenOption.APPEND);
        plant.open();

        Status status = plant.last(pump(49.6, 1), 38);
        assertThat(status.condition()).isEqualTo(UNKNOWN);
        assertThat(status.reason()).contains("--reset");
        plant.learnPump(30);
        assertThat((String) plant.reading("storage.problem")).contains("vibration-learning.imu0.properties");

        plant.rig.monitor.reset();
        assertThat(plant.conditions(pump(49.6, 1), 38)).endsWith(OK);
    }
}
