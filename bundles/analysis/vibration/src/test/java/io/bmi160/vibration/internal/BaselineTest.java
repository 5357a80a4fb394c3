package io.bmi160.vibration.internal;

import static io.bmi160.vibration.Condition.ALARM;
import static io.bmi160.vibration.Condition.OK;
import static io.bmi160.vibration.Condition.UNKNOWN;
import static io.bmi160.vibration.internal.Machine.tone;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.simulator.Motion;
import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.vibration.internal.condition.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Baselines that would be wrong, or that have ceased to fit. */
class BaselineTest {
    @TempDir
    Path folder;

    /** A sine of 25 Hz, with half its amplitude on y and a quarter on z. */
    private static void shake(Rig rig, double amplitudeMps2, int upAxis) {
        rig.imu.chip().setMotion((seconds, mps2) -> {
            for (int axis = 0; axis < 3; axis++) {
                mps2[axis] = tone(25, amplitudeMps2).mps2(axis, seconds) + (axis == upAxis ? Motion.GRAVITY_MPS2 : 0);
            }
        });
    }

    @Test
    void aBaselineFitsAnotherRecordingFromTheSameLogger() throws Exception {
        try (Rig rig = new Rig(folder)) {
            rig.sourceRateHz = OptionalDouble.of(99.8);
            rig.learn(3, 3, 3);

            rig.sourceRateHz = OptionalDouble.of(100.3);
            assertThat(rig.shake(3, 2).condition()).isEqualTo(OK);
            assertThat(rig.shake(15, 3).condition()).isEqualTo(ALARM);
            rig.sourceRateHz = OptionalDouble.of(80);
            assertThat(rig.shake(3, 2).condition()).isEqualTo(UNKNOWN);
        }
    }

    /** 14 m/s² at 49.6 Hz are 31.8 mm/s RMS; 20 m/s² are 14.1 RMS, and at 500 Hz only 4.5 mm/s. */
    @ParameterizedTest
    @CsvSource({"49.6, 14, 31.7", "500, 20, 14.1"})
    @Tag("thorough")
    void aLevelThatNoHealthyMachineHasNeedsConfirming(double hz, double mps2, String level) throws Exception {
        try (Pump pump = new Pump(folder)) {
            assertThatThrownBy(() -> pump.learn(tone(hz, mps2))).hasMessageContainingAll(level, "--yes");
            assertThat(pump.rig.monitor.nearestBaseline()).isEmpty();

            pump.learn(tone(hz, mps2), true);
            assertThat(pump.run(tone(hz, mps2), 1)).containsOnly(OK);
        }
    }

    @Test
    void soDoesALevelThatTheEarlierBaselineWarnsOfAtTheSameSpeed() throws Exception {
        try (Pump pump = new Pump(folder)) {
            pump.learn(tone(30, 0.4));
            pump.learn(tone(49.6, 1));

            assertThatThrownBy(() -> pump.learn(tone(49.6, 4.5))).hasMessageContainingAll("--yes");
            assertThat(pump.restart().standing()).isEqualTo(ALARM);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "level||level",
                "turned||turned by",
                "mount|y,z,x|mount = x,y,z",
                "mount|-y,x,z|mount = x,y,z",
                "accel.filter|osr2|accel.filter = normal",
                "accel.downsampling|4|accel.downsampling = 1"
            })
    @Tag("thorough")
    void theSameMotionMeasuredInAnotherWayIsUnknownAndRaisesNothing(String key, String value, String cause)
            throws Exception {
        try (Rig rig = new Rig(folder, "hold.s=0")) {
            shake(rig, 1, 0);
            rig.learn(0, 0);
            switch (key) {
                case "level" -> rig.imu.commissioning().level();
                case "turned" -> {
                    rig.monitor.close();
                    shake(rig, 1, 2);
                    rig.pass(1);
                    rig.open("hold.s=0");
                }
                default -> rig.imu.set(key, value);
            }
            rig.shake(0, 5);
            rig.open();
            Status status = rig.shake(0, 5);

            assertThat(status.condition()).isEqualTo(UNKNOWN);
            assertThat(status.reason()).contains(cause, "vibration --baseline");
            assertThat(rig.results)
                    .allMatch(result -> result.get("standing").toString().matches("OK|UNKNOWN"));

            rig.learn(0, 0);
            assertThat(rig.shake(0, 1).condition()).isEqualTo(OK);
        }
    }

    @Test
    void aFaultThatNoTurnCouldExplainStillRaisesAnAlarm() throws Exception {
        try (Rig rig = new Rig(folder)) {
            shake(rig, 1, 2);
            rig.learn(0, 0);
            rig.imu.set("mount", "y,z,x");
            shake(rig, 5, 2);

            assertThat(rig.shake(0, 5).condition()).isEqualTo(ALARM);
        }
    }

    @Test
    @Tag("thorough")
    void aBaselineThatNamesNoAxesGetsThoseUnderWhichItMatchesAndItsFileStays() throws Exception {
        try (Rig rig = new Rig(folder)) {
            shake(rig, 1, 2);
            rig.learn(0, 0);
            CheckedFile file = new StateDirectory(folder).checked("vibration-baseline.imu0", 1);
            Map<String, String> content = file.read().orElseThrow();
            content.keySet().removeIf(key -> !key.matches(".*rms.*|band.*|rate.hz|.*\\.s"));
            file.write(content);
            String stored = Files.readString(Path.of(file.toString()));
            rig.open();
            assertThat(rig.shake(0, 1).condition()).isEqualTo(OK);

            rig.imu.set("mount", "y,z,x");
            rig.pass(1);
            rig.open();

            assertThat(rig.shake(0, 5).condition()).isEqualTo(UNKNOWN);
            assertThat(Path.of(file.toString())).hasContent(stored);
        }
    }
}
