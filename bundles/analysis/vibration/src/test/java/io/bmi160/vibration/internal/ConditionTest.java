package io.bmi160.vibration.internal;

import static io.bmi160.vibration.Condition.ALARM;
import static io.bmi160.vibration.Condition.OK;
import static io.bmi160.vibration.Condition.UNKNOWN;
import static io.bmi160.vibration.Condition.WARNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.VibrationMonitor;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Windows last 2 s, so the hold time of 3 s takes two, and the quiet period five. */
class ConditionTest {
    private static final String[] THRESHOLDS = {"warning.velocity.mmps=5", "alarm.velocity.mmps=10"};

    @TempDir
    Path folder;

    private Rig rig;

    @BeforeEach
    void open() {
        rig = new Rig(folder, THRESHOLDS);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void theRowThatAReplayHoldsAfterItsEndIsNotJudged() {
        double runHours = rig.shake(3, 2).runHours();
        rig.replayEndNanos = rig.imu.chip().clock().nanoTime() + 1_000_000_000;
        rig.velocityMmps = 12;

        Status status = rig.pass(8);

        assertThat(status.condition()).isEqualTo(UNKNOWN);
        assertThat(status.standing()).isEqualTo(OK);
        assertThat(status.running()).isEmpty();
        assertThat(status.runHours()).isEqualTo(runHours);
        assertThat(status.reason()).contains("recording");
        assertThat(rig.results).hasSize(2);
    }

    @Test
    void aChangeTakesTheHoldTimeAndFallingTakesTheHysteresisToo() {
        assertThat(rig.shake(3, 1).condition()).isEqualTo(OK);
        assertThat(rig.shake(12, 1).condition()).isEqualTo(OK);
        assertThat(rig.shake(3, 1).condition()).isEqualTo(OK);
        assertThat(rig.shake(12, 1).condition()).isEqualTo(OK);
        assertThat(rig.shake(7, 1).condition()).isEqualTo(WARNING);
        assertThat(rig.shake(12, 2).condition()).isEqualTo(ALARM);
        assertThat(rig.shake(9.4, 4).condition()).isEqualTo(ALARM);
        assertThat(rig.shake(8, 2).condition()).isEqualTo(ALARM);
        // So small a step shows as one only once the levels have been steady for 30 s.
        assertThat(rig.shake(8, 13).condition()).isEqualTo(WARNING);
        assertThat(rig.shake(4.7, 4).condition()).isEqualTo(WARNING);
        assertThat(rig.shake(4, 15).condition()).isEqualTo(OK);

        List<Map<String, Object>> changes = rig.details(VibrationMonitor.CONDITION_EVENT);
        assertThat(changes)
                .extracting(change ->
                        change.get("previous") + ">" + change.get("condition") + " " + change.get("threshold"))
                .containsExactly(
                        "UNKNOWN>OK 5.0",
                        "OK>WARNING 5.0",
                        "WARNING>ALARM 10.0",
                        "ALARM>WARNING 10.0",
                        "WARNING>OK 5.0");
        assertThat(changes.stream()
                        .mapToDouble(change -> (Double) change.get("value"))
                        .toArray())
                .containsExactly(new double[] {3, 7, 12, 8, 4}, within(0.25));
    }

    @ParameterizedTest
    @ValueSource(ints = {10_000, -10_000})
    void aHoldTimeOfWholeWindowsDoesNotDependOnTheChipsClock(int driftPpm) {
        SimulatedChip chip = SimulatedChip.builder().driftPpm(driftPpm).build();
        try (Rig drifting = new Rig(folder, chip, "alarm.velocity.mmps=10", "hold.s=6")) {
            drifting.shakeAgain();

            assertThat(drifting.shake(20, 2).condition()).isEqualTo(UNKNOWN);
            assertThat(drifting.shake(20, 1).condition()).isEqualTo(ALARM);
        }
    }

    @Test
    void byDefaultAKnockThatTouchesTwoWindowsRaisesNothing() {
        rig.monitor.configure(new VibrationSettings(Rig.values("alarm.accel.mps2=1")));
        rig.shake(3, 1);
        rig.imu.run(Duration.ofMillis(1700));
        rig.velocityMmps = 100;
        rig.imu.run(Duration.ofMillis(600));
        rig.shake(3, 2);

        assertThat(rig.results)
                .filteredOn(result -> (Double) result.get("x.accel.rms.mps2") > 1)
                .hasSize(2);
        assertThat(rig.results).allMatch(result -> "OK".equals(result.get("condition")));
    }

    @Test
    void theHeadlinesAreTheStateAndTheStrongestAxisWithItsThresholds() {
        rig.shake(7, 2);

        assertThat(rig.monitor.readings())
                .filteredOn(reading -> reading.spec().headline().isPresent())
                .extracting(reading -> reading.spec().name())
                .containsExactly("vibration.state", "vibration.velocity.rms.mmps");
        assertThat(rig.reading("velocity.rms.mmps").warningLimit()).hasValue(5);
        assertThat(rig.reading("velocity.rms.mmps").alarmLimit()).hasValue(10);
    }

    @Test
    void asTheFrameworkStopsTheLastEventIsUnknownAndTheHoursAreStored() {
        double runHours = rig.shake(3, 2).runHours();
        rig.monitor.flush();
        rig.pass(5);

        assertThat(rig.details(VibrationMonitor.CONDITION_EVENT))
                .extracting(change -> change.get("condition"))
                .containsExactly("OK", "UNKNOWN");
        rig.open();
        assertThat(rig.monitor.status().runHours()).isCloseTo(runHours, within(1e-6));
    }

    @Test
    void aStartIsNotJudgedAndAStopClearsNothing() {
        assertThat(rig.shake(0, 1).condition()).isEqualTo(UNKNOWN);
        assertThat(rig.shake(3, 6).condition()).isEqualTo(OK);
        assertThat(rig.shake(0, 2).condition()).isEqualTo(OK);
        assertThat(rig.shake(20, 5).condition()).isEqualTo(OK);
        assertThat(rig.shake(20, 3).condition()).isEqualTo(ALARM);
        Status stopped = rig.shake(0, 10);

        assertThat(stopped.condition()).isEqualTo(ALARM);
        assertThat(stopped.running()).contains(false);
        assertThat(stopped.reason()).contains("ALARM");
        // The 14 windows of the two runs, and one more if the loud run reached into it.
        assertThat(stopped.runHours() * 3600).isBetween(27.9, 30.1);
        assertThat(rig.shake(3, 5).condition()).isEqualTo(ALARM);
        assertThat(rig.shake(3, 3).condition()).isEqualTo(OK);
        assertThat(rig.details(VibrationMonitor.RUNNING_EVENT))
                .extracting(change -> change.get("running"))
                .containsExactly(false, true, false, true, false, true);
        assertThat(rig.details(VibrationMonitor.RUNNING_EVENT))
                .extracting(change ->
                        BigDecimal.valueOf((Double) change.get("run.hours")).scale())
                .allMatch(decimals -> decimals <= 6);
    }

    @Test
    void aMachineThatShakesFromTheFirstWindowIsNeverShownAsHealthy() {
        assertThat(rig.shake(20, 1).condition()).isEqualTo(UNKNOWN);
        assertThat(rig.shake(20, 1).condition()).isEqualTo(ALARM);
    }

    @Test
    void withoutThresholdsNothingIsHealthyAndNoAlarmEnds() {
        rig.shake(20, 2);
        rig.monitor.configure(Rig.settings());
        Status status = rig.shake(3, 4);

        assertThat(status.condition()).isEqualTo(UNKNOWN);
        assertThat(status.standing()).isEqualTo(ALARM);
        assertThat(status.reason()).contains("vibration --baseline");
        assertThat(status.running()).contains(true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"unplugged", "frozen", "off", "stopped", "gaps"})
    void missingDataIsUnknownClearsNothingAndCountsNoHours(String fault) {
        double hours = rig.shake(20, 2).runHours();
        rig.velocityMmps = 3;
        switch (fault) {
            case "unplugged" -> rig.imu.faults().disconnect();
            case "frozen" -> rig.imu.faults().freeze(StreamType.ACCEL);
            case "off" -> rig.imu.set(Map.of("accel.rate.hz", 0, "gyro.rate.hz", 25));
            case "stopped" -> rig.imu.close();
            default -> {
                for (int i = 0; i < 10; i++) {
                    rig.imu.faults().reset();
                    rig.pass(1);
                }
            }
        }
        Status status = fault.matches("stopped|gaps") ? rig.monitor.status() : rig.pass(20);

        assertThat(status.condition()).isEqualTo(UNKNOWN);
        assertThat(status.standing()).isEqualTo(ALARM);
        assertThat(status.running()).isEmpty();
        assertThat(status.runHours()).isEqualTo(hours);
        assertThat(rig.reading("running").value()).isEmpty();
        assertThat(rig.reading("velocity.rms.mmps").value()).isEmpty();
        assertThat(rig.reading("standing").value()).contains("ALARM");
    }

    @Test
    void afterAnOutageTheAlarmShowsAgainAndNeedsTenSteadySeconds() {
        rig.shake(20, 2);
        rig.shake(3, 1);
        rig.imu.faults().disconnect();
        rig.pass(5);
        rig.imu.faults().reconnect();

        assertThat(rig.shake(3, 1).window().orElseThrow().lost()).isGreaterThan(900);
        assertThat(rig.shake(3, 4).condition()).isEqualTo(ALARM);
        assertThat(rig.shake(3, 1).condition()).isEqualTo(OK);
        assertThat(rig.details(VibrationMonitor.CONDITION_EVENT))
                .extracting(change -> change.get("condition") + "/" + change.get("standing"))
                .containsExactly("ALARM/ALARM", "UNKNOWN/ALARM", "ALARM/ALARM", "OK/OK");
    }

    @Test
    void gapsBetweenLoudWindowsDoNotHideAnAlarm() {
        rig.shake(20, 1);
        rig.imu.faults().reset();
        assertThat(rig.shake(20, 1).condition()).isEqualTo(UNKNOWN);
        assertThat(rig.shake(20, 1).condition()).isEqualTo(ALARM);
    }

    @Test
    void aClippedWindowRaisesButNeitherClearsNorPassesForHealthy() {
        rig.imu.set("accel.range.g", 2);
        assertThat(rig.shake(80, 2).condition()).isEqualTo(ALARM);
        assertThat(rig.results.get(1).get("clipped")).isEqualTo(true);
        assertThat(rig.details(VibrationMonitor.CONDITION_EVENT).get(0)).containsEntry("clipped", true);
        assertThat(rig.reading("clipped").value()).contains(true);
        // Only z, which has gravity too, reaches the end of the range.
        assertThat((Double) rig.reading("z.velocity.rms.mmps").value().orElseThrow())
                .isBetween(40.0, 75.0);
        assertThat((Double) rig.reading("velocity.rms.mmps").value().orElseThrow())
                .isCloseTo(80, within(2.0));
        assertThat(rig.monitor.status().reason()).contains("accel.range.g");

        rig.monitor.configure(Rig.settings("alarm.velocity.mmps=500"));
        Status status = rig.shake(80, 4);
        assertThat(status.condition()).isEqualTo(UNKNOWN);
        assertThat(status.standing()).isEqualTo(ALARM);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, UNKNOWN", "9.81, 0, UNKNOWN", "9.81, 0.5, UNKNOWN", "9.81, 5, ALARM"})
    void aFrozenSignalIsNeitherHealthyNorStopped(double frozenMps2, double amplitudeOnX, Condition expected) {
        Motion motion = (seconds, mps2) -> {
            Arrays.fill(mps2, frozenMps2);
            mps2[0] += amplitudeOnX * Math.sin(2 * Math.PI * 25 * seconds);
        };
        try (Rig frozen = new Rig(
                folder, SimulatedChip.builder().noise(false).motion(motion).build(), THRESHOLDS)) {
            Status status = frozen.shake(0, 3);

            assertThat(status.condition()).isEqualTo(expected);
            assertThat(status.reason()).contains("frozen");
            assertThat(status.running()).isEqualTo(amplitudeOnX > 0 ? Optional.of(true) : Optional.empty());
        }
    }

    @ParameterizedTest
    @CsvSource({"25, 16", "200, 16", "1600, 2"})
    @Tag("thorough")
    void aLiveSensorAtRestIsStoppedAndNotFrozen(int rateHz, int rangeG) {
        rig.imu.set(Map.of("accel.rate.hz", rateHz, "accel.range.g", rangeG));
        rig.shake(0, 20);

        assertThat(rig.results).allMatch(result -> Boolean.FALSE.equals(result.get("running")));
    }
}
