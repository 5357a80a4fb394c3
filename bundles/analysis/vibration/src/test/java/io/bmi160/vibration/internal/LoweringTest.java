package io.bmi160.vibration.internal;

import static io.bmi160.vibration.Condition.ALARM;
import static io.bmi160.vibration.Condition.OK;
import static io.bmi160.vibration.Condition.UNKNOWN;
import static io.bmi160.vibration.Condition.WARNING;
import static io.bmi160.vibration.internal.Machine.tone;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.state.StateDirectory;
import io.bmi160.vibration.internal.condition.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What can and what cannot lower an alarm. The fault is five times the baseline, and an alarm four times. */
class LoweringTest {
    private static final Machine HEALTHY = tone(49.6, 1);
    private static final Machine FAULTY = tone(49.6, 5);

    @TempDir
    Path folder;

    private Pump pump;

    @BeforeEach
    void open() {
        pump = new Pump(folder);
    }

    @AfterEach
    void close() {
        pump.close();
    }

    private void raise(Machine healthy, Machine faulty) throws Exception {
        pump.learn(healthy);
        assertThat(pump.run(faulty, 8)).endsWith(ALARM);
    }

    private String reason() {
        return pump.rig.monitor.status().reason();
    }

    @ParameterizedTest
    @EnumSource
    @Tag("thorough")
    void runningDownAndUpLowersNothing(RunDown way) throws Exception {
        raise(HEALTHY, FAULTY);
        for (int seconds : new int[] {5, 30, 120}) {
            assertThat(way.down(pump, seconds)).containsOnly(ALARM);
            assertThat(way.up(pump, seconds)).containsOnly(ALARM);
        }
        assertThat(way.play(pump, 60, t -> 0.8 - Math.abs(t - 30) / 37.5)).containsOnly(ALARM);
        assertThat(pump.run(HEALTHY, 5)).endsWith(OK);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Tag("thorough")
    void restartsOrGapsOnTheWayDownLowerNothing(boolean restarts) throws Exception {
        raise(HEALTHY, FAULTY);
        for (int start = 0; start < 120; start += 6) {
            int from = start;
            assertThat(RunDown.AMPLITUDE_EXPONENTIAL.play(pump, 6, t -> (from + t) / 120))
                    .containsOnly(ALARM);
            if (restarts) {
                pump.restart();
            } else {
                pump.skip();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 0.6, 0.5, 0.45, 1 / 3.0})
    @Tag("thorough")
    void aLowerSpeedLowersNothingThoughItsHarmonicsMeetTheOldTones(double speed) throws Exception {
        raise(HEALTHY.plus(tone(99.2, 0.5)), FAULTY.plus(tone(99.2, 2)).plus(tone(148.8, 2)));

        assertThat(pump.runAt(20, t -> speed)).containsOnly(ALARM);
        pump.restart();
        assertThat(pump.runAt(20, t -> speed)).containsOnly(ALARM);
        assertThat(reason()).contains("49.6 Hz", "vibration --baseline");
    }

    @Test
    @Tag("thorough")
    void aWindowWithLostSamplesIsMarkedAndNeverJudged() throws Exception {
        raise(HEALTHY, FAULTY);
        for (int i = 0; i < 15; i++) {
            pump.skip();
            assertThat(pump.run(HEALTHY, 1)).containsOnly(ALARM);

            Status status = pump.rig.monitor.status();
            assertThat(status.condition()).isEqualTo(UNKNOWN);
            assertThat(status.window().orElseThrow().lost()).isEqualTo(1600);
            assertThat(pump.rig.reading("velocity.rms.mmps").value()).isEmpty();
        }
    }

    @Test
    @Tag("thorough")
    void neitherHumNorANeighbourPassesForTheMachine() throws Exception {
        Machine hum = tone(100, 1.5);
        raise(HEALTHY.plus(hum), tone(49.6, 8).plus(hum));

        assertThat(pump.run(tone(25, 0.3).plus(hum), 35)).containsOnly(ALARM);
        assertThat(pump.run(hum, 35)).containsOnly(ALARM);
        assertThat(pump.run(tone(49.6, 0.4), 15)).containsOnly(ALARM);
        assertThat(reason()).contains("vibration --baseline");
    }

    @Test
    @Tag("thorough")
    void aSlowerNeighbourDoesNotHideAChangeOfSpeed() throws Exception {
        Machine neighbour = tone(16, 0.3);
        raise(HEALTHY.plus(neighbour), FAULTY.plus(neighbour));

        assertThat(pump.run(tone(30, 1.8).plus(neighbour), 35)).containsOnly(ALARM);
    }

    @ParameterizedTest
    @CsvSource({"49.6, 9", "21, 4", "148.8, 9", "317, 9"})
    @Tag("thorough")
    void aRepairEndsTheAlarmWhicheverToneTheFaultHad(double faultHz, double faultMps2) throws Exception {
        Machine healthy = tone(49.6, 0.5).plus(tone(99.2, 1));
        raise(healthy, healthy.plus(tone(faultHz, faultMps2)));
        RunDown.SPEED_LINEAR.down(pump, 10);
        pump.restart();

        // Less load makes a motor a little faster, and the repair leaves it rougher than new.
        pump.machine = healthy;
        assertThat(pump.run(15, t -> 1.015, t -> 1.5)).endsWith(OK).doesNotContain(UNKNOWN);
        assertThat(pump.restart().standing()).isEqualTo(OK);
    }

    @Test
    void aWarningIsKeptAndEndedLikeAnAlarm() throws Exception {
        raise(HEALTHY, FAULTY);
        assertThat(pump.run(tone(49.6, 3), 6)).endsWith(WARNING);
        assertThat(pump.runAt(20, t -> 0.55)).containsOnly(WARNING);
        assertThat(pump.run(HEALTHY, 31)).endsWith(OK);
    }

    @Test
    @Tag("thorough")
    void anAlarmThatRoseOnTheWayUpEndsAtTheSpeedThatWasReached() throws Exception {
        pump.learn(HEALTHY);
        pump.machine = tone(49.6, 12);
        assertThat(pump.runAt(40, t -> Math.min(1, 0.3 + t / 40))).endsWith(ALARM);
        pump.runAt(30, t -> 1);

        assertThat(pump.run(tone(49.6, 1.5), 6)).endsWith(OK);
    }

    @Test
    @Tag("thorough")
    void aMachineWithoutTonesIsComparedWithItsBaseline() throws Exception {
        Random random = new Random(2);
        Machine hiss = (axis, seconds) -> 0.5 * random.nextGaussian();
        raise(hiss, (axis, seconds) -> 3 * random.nextGaussian());

        assertThat(pump.run(15, t -> 1, t -> 0.3)).containsOnly(ALARM);
        assertThat(pump.run(hiss, 15)).endsWith(OK);
    }

    @Test
    @Tag("thorough")
    void aMachineThatNeverSettlesTakesTenMinutes() {
        pump.rig.monitor.configure(Rig.settings("window.s=1", "alarm.accel.mps2=3"));
        assertThat(pump.run(FAULTY, 8)).endsWith(ALARM);

        assertThat(pump.run(599, t -> 1, t -> (int) t % 2 == 0 ? 0.2 : 0.4)).containsOnly(ALARM);
        assertThat(pump.run(1, t -> 1, t -> 0.4)).containsOnly(OK);
    }

    @ParameterizedTest
    @CsvSource({"band.low.hz=60, 60-800", "alarm.velocity.mmps=0, alarm.velocity.mmps"})
    @Tag("thorough")
    void lookingAwayFromTheFaultLowersNothing(String line, String cause) {
        String[] lines = {"window.s=1", "alarm.velocity.mmps=8", "alarm.accel.mps2=50", "hold.s=3"};
        pump.rig.monitor.configure(Rig.settings(lines));
        assertThat(pump.run(FAULTY, 8)).endsWith(ALARM);

        lines[3] = line;
        pump.restart();
        pump.rig.monitor.configure(Rig.settings(lines));

        assertThat(pump.run(FAULTY, 20)).containsOnly(ALARM);
        assertThat(reason()).contains(cause, "vibration --baseline");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"accel.rate.hz|100", "accel.filter|osr4", "mount|y,z,x"})
    @Tag("thorough")
    void measuringInAnotherWayLowersNothing(String key, String value) {
        try (Rig rig = new Rig(folder, "alarm.velocity.mmps=10")) {
            assertThat(rig.shake(20, 4).standing()).isEqualTo(ALARM);
            rig.imu.set(key, value);
            Status status = rig.shake(3, 15);

            assertThat(status.standing()).isEqualTo(ALARM);
            assertThat(status.reason()).contains(key, value);
        }
    }

    @Test
    @Tag("thorough")
    void anotherRangeOrWindowDoesNotKeepARepairFromCounting() {
        try (Rig rig = new Rig(folder, "alarm.velocity.mmps=10")) {
            rig.imu.set("accel.range.g", 2);
            assertThat(rig.shake(80, 4).standing()).isEqualTo(ALARM);
            rig.imu.set("accel.range.g", 16);
            rig.monitor.configure(Rig.settings("alarm.velocity.mmps=10", "window.s=0.5"));

            assertThat(rig.shake(80, 30).standing()).isEqualTo(ALARM);
            assertThat(rig.shake(3, 8).standing()).isEqualTo(OK);
        }
    }

    @Test
    void aNewBaselineEndsTheAlarmAtOnceUnlessAFixedThresholdIsStillExceeded() throws Exception {
        raise(HEALTHY, FAULTY);
        pump.learn(tone(30, 1));
        assertThat(pump.rig.monitor.status().condition()).isEqualTo(OK);
        assertThat(pump.restart().standing()).isEqualTo(OK);

        pump.rig.monitor.configure(Rig.settings("window.s=1", "alarm.velocity.mmps=8"));
        pump.learn(FAULTY, true);
        assertThat(pump.restart().standing()).isEqualTo(ALARM);
    }

    @Test
    void aStoredAlarmWithoutItsSpeedEndsOnlyOnAMachineThatRunsAsInItsBaseline() throws Exception {
        pump.learn(HEALTHY);
        pump.restart();
        new StateDirectory(folder).checked("vibration.imu0", 1).write(Map.of("run.ms", "1000", "standing", "ALARM"));
        assertThat(pump.restart().standing()).isEqualTo(ALARM);

        // At this speed the fault has the acceleration of the baseline.
        pump.machine = FAULTY;
        assertThat(pump.runAt(20, t -> Math.sqrt(0.2))).containsOnly(ALARM);
        assertThat(pump.run(HEALTHY, 5)).endsWith(OK);
    }

    @Test
    void aDamagedFileDoesNotTurnAnAlarmIntoOk() throws Exception {
        raise(HEALTHY, FAULTY);
        pump.restart();
        Files.writeString(folder.resolve("vibration.imu0.properties"), "");

        for (int restarts = 0; restarts < 2; restarts++) {
            pump.restart();
            assertThat(pump.runAt(15, t -> 0.3)).containsOnly(UNKNOWN);
            pump.rig.monitor.save();
        }
        assertThat(reason()).contains("vibration --baseline");
        assertThat(pump.run(HEALTHY, 5)).endsWith(OK);
    }
}
