package io.bmi160.vibration.internal;

import static io.bmi160.vibration.Condition.ALARM;
import static io.bmi160.vibration.Condition.OK;
import static io.bmi160.vibration.Condition.UNKNOWN;
import static io.bmi160.vibration.Condition.WARNING;
import static io.bmi160.vibration.internal.Plant.pump;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Rotor;
import io.bmi160.vibration.Finding;
import io.bmi160.vibration.VibrationMonitor;
import io.bmi160.vibration.internal.condition.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A pump on a variable-speed drive, with a baseline for each speed. */
class VariableSpeedTest {
    @TempDir
    Path folder;

    private Plant plant;

    @BeforeEach
    void open() {
        plant = new Plant(folder);
    }

    @AfterEach
    void close() {
        plant.close();
    }

    private static Motion withTone(Motion machine, double hz, double peakMps2) {
        return (seconds, mps2) -> {
            machine.acceleration(seconds, mps2);
            mps2[0] += peakMps2 * Math.sin(2 * Math.PI * hz * seconds);
        };
    }

    @Test
    void anUnbalanceThatGrowsOnAllAxesIsAlwaysNamedOnTheStrongest() throws Exception {
        plant.learnPump(49.6);

        for (double factor : new double[] {2.2, 2.9, 3.8, 5, 6.5}) {
            assertThat(plant.last(pump(49.6, factor), 5).findingText().orElseThrow())
                    .contains(" on x, ");
        }
    }

    @Test
    void eachSpeedIsJudgedByItsOwnBaselineAndLearningOneKeepsTheOthers() throws Exception {
        plant.learnPump(49.6, 30);
        plant.open();

        assertThat(plant.conditions(pump(49.6, 1), 2)).containsOnly(OK);
        Status faulty = plant.last(pump(30, 3), 5);
        assertThat(faulty.condition()).isEqualTo(WARNING);
        assertThat(faulty.finding()).contains(Finding.UNBALANCE);
        assertThat(faulty.findingText().orElseThrow()).contains("3.0 times", "1800 rpm", "unbalance");
        assertThat(plant.rig.details(VibrationMonitor.CONDITION_EVENT))
                .last()
                .satisfies(event -> assertThat(event).containsEntry("finding", "unbalance"));
        assertThat((Double) plant.reading("warning.velocity.mmps"))
                .isCloseTo(2 * 1000 * Math.pow(30 / 49.6, 2) / Math.sqrt(2) / (2 * Math.PI * 30), withinPercentage(2));
    }

    @Test
    void oneRunThroughSeveralSpeedsAndAStopLearnsEachThatWasHeld() throws Exception {
        Rotor steps = Rotor.of(50, 1).withProfile(0, 100, 4.7, 100, 4.7, 50, 9, 50, 14, 80, 22, 80, 22, 0, 24, 0);

        List<Long> rpm = plant.learn(plant.run(steps, 24));

        assertThat(rpm.stream().map(one -> Math.round(one / 10.0) * 10)).containsExactly(1500L, 2400L, 3000L);
    }

    @Test
    void whatWasLearnedIsSummedUpWithItsThresholds() throws Exception {
        plant.learnPump(30, 49.6);
        Monitor monitor = plant.rig.monitor;

        String text = ResultFormat.learned(monitor.baselines.store.bySpeed(), monitor.thresholdsAt(49.6));

        // 1 m/s² peak at 49.6 Hz is 2.27 mm/s RMS.
        assertThat(text).containsPattern("180\\d, 2976 rpm.* x .*2\\.2\\d.*4\\.5\\d.*9\\.[01]\\d mm/s\\.$");
    }

    @Test
    void nearSpeedsAreInterpolatedAndFarOnesAreNeverOk() throws Exception {
        plant.learnPump(30, 36);

        assertThat(plant.last(pump(33, 1.8), 5).condition()).isEqualTo(OK);
        for (double hz : new double[] {20, 27, 39, 49.6, 60}) {
            List<Status> far = plant.run(pump(hz, 1), 5);
            assertThat(far).as("%s Hz", hz).extracting(Status::condition).containsOnly(UNKNOWN);
            assertThat(far.get(4).reason()).contains("rpm", "--baseline");
        }
        assertThat(plant.last(pump(33, 2.2), 5).condition()).isEqualTo(WARNING);
    }

    @Test
    void aLevelFarAboveEveryBaselineWarnsAtAFarSpeedAndWithoutOne() throws Exception {
        plant.learnPump(30);

        Status far = plant.last(pump(49.6, 3), 5);
        assertThat(far.condition()).isEqualTo(WARNING);
        assertThat(far.finding()).contains(Finding.UNBALANCE);

        Random random = new Random(1);
        Status noisy = plant.last((seconds, mps2) -> Arrays.fill(mps2, 9 * random.nextGaussian()), 4);
        assertThat(noisy.shaftRpm()).isEmpty();
        assertThat(noisy.condition()).isEqualTo(ALARM);
    }

    @Test
    void aChangingOrDoubtfulSpeedIsNeverOk() throws Exception {
        plant.learnPump(40, 49.6);
        plant.seconds = 0;

        // The ramp has moved the speed by 1 % after its first second.
        List<Status> ramp = plant.run(Rotor.of(49.6, 1).withProfile(0, 100, 15, 85), 14);
        assertThat(ramp.subList(1, 14)).extracting(Status::condition).containsOnly(UNKNOWN);
        assertThat(ramp.get(5).reason()).contains("changing");

        Status torn = plant.last(withTone(pump(40, 1), 31, 0.55), 3);
        assertThat(torn.condition()).isEqualTo(UNKNOWN);
        assertThat(torn.shaftRpm()).isEmpty();
        assertThat(plant.rig.reading("shaft.rpm").problem().orElseThrow()).contains("speed.min.rpm");
    }

    @Test
    void anAlarmAndItsSentenceOutlastARunDownAFarSpeedAGapAndARestart() throws Exception {
        plant.learnPump(49.6);
        String sentence = plant.last(pump(49.6, 5), 4).findingText().orElseThrow();
        assertThat(plant.run(pump(49.6, 5), 5).stream()
                        .map(status -> status.comparison.orElseThrow())
                        .map(level -> level.axis + level.quantity)
                        .distinct())
                .hasSize(1);
        plant.seconds = 0;

        List<Status> later = new ArrayList<>(plant.run(Rotor.of(49.6, 5).withProfile(0, 100, 20, 0, 30, 0), 23));
        later.addAll(plant.run(pump(20, 1), 15));
        assertThat(later).extracting(Status::condition).containsOnly(ALARM);
        assertThat(later).extracting(Status::findingText).containsOnly(Optional.of(sentence));

        plant.skip();
        assertThat(plant.last(pump(20, 1), 1).condition()).isEqualTo(UNKNOWN);
        assertThat(plant.reading("state")).isEqualTo("ALARM");
        plant.restart();
        assertThat(plant.reading("finding.text")).isEqualTo(sentence);

        Status repaired = plant.last(pump(49.6, 1), 8);
        assertThat(repaired.condition()).isEqualTo(OK);
        assertThat(repaired.finding()).isEmpty();
    }

    @Test
    void anotherLearnedSpeedEndsAWarningOnlyIfItWouldShowTheFault() throws Exception {
        plant.learnPump(30, 49.6);
        plant.run(pump(49.6, 2.2), 5);
        assertThat(plant.conditions(pump(30, 1.6), 15)).containsOnly(WARNING);
        assertThat(plant.conditions(pump(30, 1), 20)).endsWith(OK);

        assertThat(plant.last(withTone(pump(49.6, 1), 500, 0.3), 5).finding()).contains(Finding.HIGH_FREQUENCY);
        assertThat(plant.conditions(pump(30, 1), 15)).containsOnly(WARNING);
    }

    @Test
    void aFaultyRunIsNoBaselineAtItsOwnSpeedNorAtANewOneWhileItsWarningStands() throws Exception {
        plant.learnPump(49.6);

        for (double hz : new double[] {49.6, 30}) {
            List<Status> faulty = plant.run(pump(hz, 3), 5);
            assertThatThrownBy(() -> plant.learn(faulty)).hasMessageContaining("--yes");
        }
        List<Status> knocking = plant.run(withTone(pump(30, 1), 500, 0.3), 5);
        assertThatThrownBy(() -> plant.learn(knocking)).hasMessageContainingAll("high-frequency", "--yes");
        assertThat(plant.rig.monitor.status().standing()).isEqualTo(WARNING);
        List<Status> stopped = plant.run(Motion.still(), 3);
        assertThatThrownBy(() -> plant.learn(stopped)).hasMessageContaining("running.threshold.mps2");
    }

    @Test
    void aRiseBetweenTheOrdersIsNamedByItsFrequency() throws Exception {
        plant.learnPump(30);

        Status status = plant.last(withTone(pump(30, 1), 135, 1), 5);

        assertThat(status.finding()).contains(Finding.OTHER);
        assertThat(status.findingText().orElseThrow()).contains("135 Hz", "4.5 times");
    }

    @Test
    void aSlowPumpRunsAndAStoppedOneDoesNotThoughItsNeighbourDoes() throws Exception {
        for (double hz : new double[] {25, 15, 10}) {
            assertThat(plant.last(pump(hz, 1), 2).running()).as("%s Hz", hz).contains(true);
        }
        assertThat(plant.run(Motion.still(), 10)).extracting(Status::running).containsOnly(Optional.of(false));
        assertThat(plant.last(withTone(Motion.still(), 4, 0.05), 2).running())
                .as("a floor that sways")
                .contains(false);

        plant.learnPump(25);
        Status shaken = plant.last(pump(25, 0.25), 2);
        assertThat(shaken.running()).contains(false);
        assertThat(shaken.shaftRpm()).isEmpty();
        assertThat(plant.reading("state")).isEqualTo("STOPPED");
    }

    @Test
    void aBaselineWithoutASpeedAndFixedThresholdsJudgeEverySpeedAlike() throws Exception {
        plant.open("speed.max.rpm=0");
        plant.learnPump(49.6);
        assertThat(plant.last(pump(20, 1), 2).running()).contains(false);

        plant.open("speed.max.rpm=3600");
        assertThat(plant.conditions(pump(30, 3), 5)).containsOnly(OK);
        assertThat(plant.last(pump(49.6, 3), 4).finding()).contains(Finding.UNBALANCE);

        plant.rig.monitor.reset();
        plant.open("alarm.velocity.mmps=4");
        assertThat(plant.conditions(Rotor.of(49.6, 1).withProfile(0, 100, 3, 60, 6, 100), 6))
                .containsOnly(OK);
        assertThat(plant.last(pump(49.6, 2), 4).findingText().orElseThrow()).contains("alarm.velocity.mmps");
    }

    @Test
    void theVelocitySpectrumHasItsBaselineAndOrdersAtANearSpeed() throws Exception {
        plant.learnPump(30);
        Object id = plant.reading("baseline.id");
        plant.open();
        plant.run(pump(31.25, 1.5), 2);

        SpectrumReading spectrum = Spectra.velocity(plant.rig.monitor);

        int line = (int) Math.round(31.25 / spectrum.stepHz());
        double allAxes = Math.sqrt(1 + 1 / 4.0 + 1 / 16.0);
        double healthyMmps = allAxes * 1000 * Math.pow(31.25 / 49.6, 2) / Math.sqrt(2) / (2 * Math.PI * 31.25);
        assertThat(spectrum.curves().get("velocity")[line]).isCloseTo(1.5 * healthyMmps, withinPercentage(2));
        assertThat(spectrum.baseline().get("velocity")[line]).isCloseTo(healthyMmps, withinPercentage(15));
        assertThat(spectrum.markersHz()).containsOnlyKeys("1×", "2×", "3×", "Peak");
        assertThat(spectrum.markersHz().get("2×")).isCloseTo(62.5, withinPercentage(0.5));
        assertThat(plant.reading("baseline.id")).isEqualTo(id);
    }

    @Test
    void aDamagedFileOfBaselinesGivesNoOkUntilItIsLearnedAgain() throws Exception {
        plant.learnPump(30);
        Path file = folder.resolve("vibration-speeds.imu0.properties");
        Files.writeString(file, Files.readString(file).replace("speed.count=1", "speed.count=2"));
        plant.open();

        Status status = plant.last(pump(30, 1), 2);
        assertThat(status.condition()).isEqualTo(UNKNOWN);
        assertThat(status.reason()).contains(file.toString());
        assertThat((String) plant.reading("storage.problem"))
                .containsOnlyOnce("cannot be read")
                .contains(file.toString());

        plant.learnPump(30);
        assertThat(plant.reading("storage.problem")).isEqualTo("");
        assertThat(plant.last(pump(30, 1), 1).condition()).isEqualTo(OK);
    }
}
