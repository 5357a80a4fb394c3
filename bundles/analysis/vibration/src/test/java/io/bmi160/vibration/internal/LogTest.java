package io.bmi160.vibration.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.StreamType;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogTest {
    @TempDir
    Path folder;

    @Test
    void eachFailureOfTheAccelerometerIsLoggedOnceHoweverLongItLasts() {
        PrintStream standardError = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, UTF_8));
        try (Rig rig = new Rig(folder)) {
            rig.imu.set("gyro.rate.hz", 100);
            for (int failure = 0; failure < 2; failure++) {
                rig.shake(1, 1);
                rig.imu.chip().faults().freeze(StreamType.ACCEL);
                rig.pass(20);
                rig.imu.chip().faults().thaw(StreamType.ACCEL);
            }
        } finally {
            System.setErr(standardError);
        }

        assertThat(log.toString(UTF_8).lines())
                .filteredOn(line -> line.contains(Monitor.class.getSimpleName()))
                .hasSize(2)
                .noneMatch(line -> line.contains("accel.rate.hz"));
    }
}
