package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code check} and {@code registers} commands of the real jar. */
class InspectionIT {
    @TempDir
    Path folder;

    @Test
    void theSimulatorAsItStandsPassesAndIsSaidToMove() throws Exception {
        assertThat(Run.expect(0, folder, "--fast check").out())
                .contains("BMI160", "moving")
                .containsPattern("pass +selftest.mag")
                .containsPattern("pass +rate.mag +25 Hz");
    }

    @Test
    @Tag("thorough")
    void aDeadAxisFailsAndIsNamed() throws Exception {
        String keys = "--set simulator.scene=still --set simulator.interrupt=int1 --set simulator.dead.axis=accel.y";

        assertThat(Run.expect(1, folder, "--fast " + keys + " check --json").out())
                .contains("\"passed\":false,\"failed\":[\"selftest.accel.y\",\"noise.accel.y\"],\"skipped\":[]")
                .contains("{\"name\":\"interrupt.int1\",\"outcome\":\"pass\"");
    }

    @Test
    @Tag("thorough")
    void registersShowsTheSettingsInForce() throws Exception {
        assertThat(Run.expect(0, folder, "--set driver.gyro.range.dps=250 registers --json")
                        .out())
                .contains("{\"address\":\"0x43\",\"bytes\":1,\"name\":\"GYR_RANGE\",\"value\":3,"
                        + "\"fields\":{\"gyr_range\":{\"code\":3,\"meaning\":\"250 deg/s\"}}}")
                .contains("\"left_out\":[{\"address\":\"0x02\"");
    }
}
