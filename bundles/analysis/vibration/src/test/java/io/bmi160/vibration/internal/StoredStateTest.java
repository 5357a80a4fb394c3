package io.bmi160.vibration.internal;

import static io.bmi160.vibration.Condition.ALARM;
import static io.bmi160.vibration.Condition.OK;
import static io.bmi160.vibration.Condition.UNKNOWN;
import static io.bmi160.vibration.Condition.WARNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.vibration.internal.condition.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The baseline, the run hours and the verdict, across restarts and with bad files. */
class StoredStateTest {
    @TempDir
    Path folder;

    private Rig rig;

    @BeforeEach
    void open() {
        rig = new Rig(folder, "save.interval.s=9");
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void baselineAlarmAndHoursSurviveAKill() throws Exception {
        rig.learn(3, 3, 3);
        assertThat(rig.shake(5.5, 2).condition()).isEqualTo(OK);
        assertThat(rig.shake(6.5, 2).condition()).isEqualTo(WARNING);
        assertThat(rig.shake(13, 2).condition()).isEqualTo(ALARM);
        rig.shake(13, 6);

        rig.open();
        Status restarted = rig.monitor.status();

        assertThat(restarted.condition()).isEqualTo(UNKNOWN);
        assertThat(restarted.standing()).isEqualTo(ALARM);
        assertThat(restarted.runHours() * 3600).isBetween(30.0 - 9, 29.0);
        assertThat(rig.shake(3, 2).condition()).isEqualTo(ALARM);
        rig.shake(3, 1);
        assertThat(rig.shake(3, 1).condition()).isEqualTo(OK);
    }

    @Test
    void aSensorThatIsDeadAcrossRestartsClearsNoAlarm() throws Exception {
        rig.learn(3, 3);
        double hours = rig.shake(20, 2).runHours();
        rig.imu.faults().disconnect();

        for (int restarts = 0; restarts < 2; restarts++) {
            rig.pass(5);
            rig.monitor.close();
            rig.open();
        }

        Status status = rig.pass(20);
        assertThat(status.condition()).isEqualTo(UNKNOWN);
        assertThat(status.standing()).isEqualTo(ALARM);
        assertThat(status.running()).isEmpty();
        assertThat(status.runHours()).isCloseTo(hours, within(1e-6));
    }

    @Test
    void anOrderlyStopLosesNoHoursAndAResetForgetsAll() throws Exception {
        rig.learn(3, 3);
        rig.monitor.close();
        rig.open();
        assertThat(rig.monitor.status().runHours() * 3600).isCloseTo(4, within(0.01));

        rig.shake(20, 2);
        rig.monitor.reset();
        assertThat(rig.monitor.save()).isEmpty();
        rig.open();
        assertThat(rig.monitor.status().runHours()).isZero();
        assertThat(rig.monitor.status().standing()).isEqualTo(UNKNOWN);
        assertThat(rig.monitor.nearestBaseline()).isEmpty();
    }

    @Test
    void anUnfitRunIsRefusedWithItsReason() {
        assertThatThrownBy(() -> rig.learn(3)).hasMessageContaining("window.s");
        assertThatThrownBy(() -> rig.learn(3, 3, 5)).hasMessageContaining("unsteady");
        assertThatThrownBy(() -> rig.learn(500, 500)).hasMessageContaining("accel.range.g");
        rig.imu.faults().reset();
        assertThatThrownBy(() -> rig.learn(3, 3)).hasMessageContaining("gap");
        assertThatThrownBy(() -> rig.learn(0, 0)).hasMessageContaining("running.threshold.mps2");
        assertThatThrownBy(() -> rig.learn(3, 3)).hasMessageContaining("start.quiet.s");
    }

    @Test
    void aBaselineHoldsOnlyForItsRateAndBand() throws Exception {
        rig.learn(3, 3);
        rig.imu.set("accel.rate.hz", 400);
        assertThat(rig.shake(3, 2).reason()).contains("accel.rate.hz = 200", "10-100", "vibration --baseline");

        rig.imu.set("accel.rate.hz", 200);
        rig.monitor.configure(Rig.settings("band.low.hz=20", "alarm.velocity.mmps=10"));
        assertThat(rig.shake(3, 2).condition()).isEqualTo(UNKNOWN);
        assertThat(rig.shake(12, 2).condition()).isEqualTo(ALARM);

        rig.monitor.configure(Rig.settings());
        assertThat(rig.shake(3, 4).condition()).isEqualTo(OK);
    }

    @Test
    void damagedFilesAreKeptAndReported() throws Exception {
        rig.learn(3, 3);
        rig.shake(20, 2);
        for (String name : List.of("vibration.imu0.properties", "vibration-baseline.imu0.properties")) {
            Files.writeString(folder.resolve(name), "format.version=1\nsta");
        }
        rig.open();
        assertThat((String) rig.reading("storage.problem").value().orElseThrow())
                .contains("vibration.imu0.properties", "vibration-baseline.imu0.properties");
        assertThat(rig.shake(3, 2).condition()).isEqualTo(UNKNOWN);
        assertThat(rig.monitor.status().reason())
                .contains("vibration-baseline.imu0.properties", "vibration --baseline");

        rig.learn(3, 3);
        assertThat(rig.shake(3, 1).condition()).isEqualTo(OK);
        rig.open();
        assertThat(rig.monitor.status().storageProblem().orElseThrow())
                .contains("vibration.imu0.properties.damaged")
                .doesNotContain("vibration-baseline");
        assertThat(folder.resolve("vibration-baseline.imu0.properties.damaged")).hasContent("format.version=1\nsta");
    }

    @Test
    void filesOfANewerReleaseAreLeftAlone() throws Exception {
        List<Path> files = List.of(
                folder.resolve("vibration.imu0.properties"), folder.resolve("vibration-baseline.imu0.properties"));
        for (Path file : files) {
            Files.writeString(file, "format.version=2");
        }
        rig.open();

        assertThatThrownBy(() -> rig.learn(3, 3)).hasMessageContaining("version 2");
        assertThat(rig.monitor.save().orElseThrow()).contains("version 2");
        assertThat(files).allSatisfy(file -> assertThat(file).hasContent("format.version=2"));
    }

    @Test
    void anAlarmThatCannotBeSavedIsReportedAndSavedLater() throws Exception {
        rig.monitor.configure(Rig.settings("alarm.velocity.mmps=10"));
        Path obstacle = Files.createDirectories(folder.resolve("vibration.imu0.properties.1.tmp/obstacle"));
        assertThat(rig.shake(20, 2).storageProblem().orElseThrow()).contains("vibration.imu0.properties", "--state");

        Files.delete(obstacle);
        assertThat(rig.pass(11).storageProblem()).isEmpty();
        rig.open();
        assertThat(rig.monitor.status().standing()).isEqualTo(ALARM);
    }
}
