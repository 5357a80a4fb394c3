package io.bmi160.itests.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.Test;

public class GogoIT extends InFramework {
    @Test
    public void helpListsTheCommands() throws Exception {
        assertThat(type("imu:help")).contains("status", "watch", "record");
    }

    @Test
    public void statusShowsTheChosenSensorAndItsRefusal() throws Exception {
        gateway.startSensor("pump");
        gateway.startSensor("fan");
        gateway.configure(Gateway.DRIVER, "fan", "sensor=fan", "accel.range.g=3");
        gateway.awaitRefusal("fan", "accel.range.g");

        assertThat(type("imu:status")).contains("pump", "fan", "accel.range.g", "'3'");
        assertThat(type("imu:status --sensor pump --json"))
                .contains("\"sensor\":\"pump\"")
                .doesNotContain("\"sensor\":\"fan\"");
    }

    @Test
    public void watchShowsGravity() throws Exception {
        gateway.startSensor("imu0");

        assertThat(type("imu:watch --seconds 0.1")).contains("9.807");
    }

    @Test
    public void recordWritesAFile() throws Exception {
        gateway.startSensor("imu0");
        Path file = gateway.stateDirectory().resolve("still.csv");

        type("imu:record '" + file + "' --seconds 0.2");

        List<String> lines = Files.readAllLines(file);
        assertThat(lines.get(0)).isEqualTo("time_s,ax_mps2,ay_mps2,az_mps2,gx_radps,gy_radps,gz_radps,lost");
        // 0.2 s at 100 Hz; the sample on the boundary may fall either way.
        assertThat(lines.subList(1, lines.size()))
                .hasSizeBetween(20, 21)
                .allMatch(row -> Math.abs(Double.parseDouble(row.split(",", -1)[3]) - Recorder.GRAVITY_MPS2) < 0.01);
    }

    @Test
    public void theCommandsLeaveAndReturnWithTheShell() throws Exception {
        gateway.bundle("io.bmi160.shell").stop();
        assertThat(gateway.serviceIds(Object.class, "(osgi.command.scope=imu)")).isEmpty();

        gateway.bundle("io.bmi160.shell").start();
        assertThat(type("imu:help")).contains("status");
    }
}
