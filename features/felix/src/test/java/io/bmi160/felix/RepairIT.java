package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that must work on the jar's command line while a configuration or a sensor does not. */
@Tag("thorough")
class RepairIT {
    @TempDir
    Path folder;

    @Test
    void withNoGatewayARefusedFileIsShownAndRepaired() throws Exception {
        Gateway gateway = new Gateway(folder);
        gateway.configure("simulator-imu0", "# At rest");
        gateway.configure("driver-imu0", "accel.range.g = 3 # 2, 4, 8 or 16");

        assertThat(gateway.run(2, "config set driver.latency.ms=10").err()).contains("accel.range.g = '3");
        gateway.run(0, "config set driver.accel.range.g=8");

        assertThat(gateway.file("driver-imu0")).hasContent("accel.range.g = 8 # 2, 4, 8 or 16");
    }

    @Test
    void theBuiltInConfigurationIsNotChanged() throws Exception {
        assertThat(Run.expect(2, folder, "config set driver.accel.range.g=4").err())
                .contains("driver.accel.range.g", "--config");
    }

    @Test
    void aReportHasEverySectionAndNoSecretAlthoughTheSensorAndAFileAreBad() throws Exception {
        Gateway gateway = new Gateway(folder);
        gateway.configure("simulator-imu0", "dead.axis = accel.y");
        gateway.configure("driver-imu0", "gyro.rate.hz = 0", "accel.rate.hz = 200");
        gateway.configure("shock-imu0", "threshold.g = much");
        gateway.configure("mqtt-broker", "user = plant", "password = hunter2");

        assertThat(gateway.run(0, "report out.txt --json").out()).contains("\"file\":\"out.txt\"", "\"incomplete\":[]");

        assertThat(folder.resolve("out.txt"))
                .content()
                .startsWith("bmi160-report 1\n")
                .containsSubsequence(
                        "== versions ==",
                        "io.bmi160.driver 1.",
                        "== board ==",
                        System.getProperty("os.version"),
                        "== adapters ==",
                        "i2c: ",
                        "== config ==",
                        "user = plant",
                        "threshold.g = 'much'",
                        "== status imu0 ==",
                        "== trace imu0 ==",
                        "bmi160-trace 1\nsection start",
                        "== registers imu0 ==",
                        "CHIP_ID",
                        "== check imu0 ==",
                        "selftest.accel.y",
                        "Exit status: 1",
                        "== end ==")
                .doesNotContain("hunter2");
    }
}
