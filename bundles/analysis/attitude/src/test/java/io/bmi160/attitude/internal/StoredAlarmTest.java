package io.bmi160.attitude.internal;

import static io.bmi160.attitude.TiltCondition.ALARM;
import static io.bmi160.attitude.TiltCondition.UNKNOWN;
import static io.bmi160.attitude.internal.Poses.ramp;
import static io.bmi160.attitude.internal.Poses.rolling;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tilt alarm through restarts. No monitor is closed before one, as in a power cut. */
class StoredAlarmTest extends OnBench {
    @Test
    void itStandsWhileTheSensorIsDownAndEndsOnlyOnGoodData() {
        raise();

        restart(Motion.still()).imu.faults().powerOff();
        assertThat(bench.run(20).monitor.condition()).isEqualTo(ALARM);
        assertThat(bench.monitor.reason()).contains("reached", "stands");

        bench.imu.faults().powerOn();
        assertThat(bench.run(15).conditions()).containsExactly("OK");
        assertThat(bench.events.get(0).details()).containsEntry("previous", "ALARM");
        assertThat(restart(Motion.still()).monitor.condition()).isEqualTo(UNKNOWN);
    }

    /** Pitched by 20° and accelerating, the device feels a tilt of 3°. */
    @Test
    void anAccelerationAtTheRestartDoesNotEndIt() {
        raise();

        restart((t, mps2) -> {
            double forwards = 3 * (1 - ramp(t, 9));
            double pitch = Math.toRadians(20);
            mps2[0] = forwards * Math.cos(pitch) - Motion.GRAVITY_MPS2 * Math.sin(pitch);
            mps2[1] = 0;
            mps2[2] = forwards * Math.sin(pitch) + Motion.GRAVITY_MPS2 * Math.cos(pitch);
        });

        assertThat(bench.run(40).conditions()).isEmpty();
        assertThat(bench.monitor.condition()).isEqualTo(ALARM);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\0\0\0\0", "format.version=1\nreason=x\ncheck=0\n"})
    void aDamagedFileStillSaysThatItStood(String content) throws IOException {
        raise();
        Files.writeString(file(), content);

        assertThat(restart(Motion.still()).monitor.condition()).isEqualTo(ALARM);
        assertThat(bench.run(12).conditions()).containsExactly("OK");
        assertThat(file()).doesNotExist();

        assertThat(reading("storage.problem")).get().asString().contains(file() + " ", ".damaged");
        Files.delete(state.resolve("attitude.imu0.properties.damaged"));
        bench.run(1);
        assertThat(reading("storage.problem")).contains("");
    }

    @Test
    void aFileOfANewerReleaseIsLeftAloneAndNamed() throws IOException {
        Files.writeString(file(), "format.version=2\n");

        raise();

        assertThat(file()).hasContent("format.version=2");
        assertThat(bench.monitor.reason()).contains(file().toString(), "version 2");
    }

    @Test
    void aSaveThatFailedIsToldOfAndTriedAgain() throws IOException {
        start(rolling(t -> 30));
        Path obstacle = Files.createDirectories(file().resolve("obstacle"));
        assertThat(bench.run(8).monitor.reason()).contains("state directory");

        Files.delete(obstacle);
        Files.delete(file());

        assertThat(bench.run(11).monitor.reason()).doesNotContain("state directory");
        assertThat(restart(Motion.still()).monitor.condition()).isEqualTo(ALARM);
    }

    @Test
    void otherThresholdsDoNotEndItUnseenButTurningItOffDoes() {
        raise();

        assertThat(restart(Motion.still(), "alarm.tilt.deg=90").run(1).monitor.condition())
                .isEqualTo(ALARM);
        assertThat(reading("standing")).contains("ALARM");
        assertThat(reading("alarm.tilt.deg")).contains(90.0);
        assertThat(restart(Motion.still(), "alarm.tilt.deg=0").run(1).monitor.condition())
                .isEqualTo(UNKNOWN);
        assertThat(reading("standing")).contains("UNKNOWN");
        assertThat(reading("alarm.tilt.deg")).isEmpty();
        assertThat(file()).doesNotExist();
    }

    private Optional<Object> reading(String name) {
        return bench.monitor.readings().stream()
                .filter(reading -> reading.spec().name().equals("attitude." + name))
                .findFirst()
                .orElseThrow()
                .value();
    }

    private void raise() {
        assertThat(start(rolling(t -> 30)).run(8).monitor.condition()).isEqualTo(ALARM);
    }

    private Bench restart(Motion motion, String... keys) {
        bench.close();
        return start(motion, keys);
    }

    private Path file() {
        return state.resolve("attitude.imu0.properties");
    }
}
