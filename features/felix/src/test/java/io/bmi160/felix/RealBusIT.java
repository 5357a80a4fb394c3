package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The example set-ups in the real jar. Their device is moved into the test's folder, so no real bus is ever opened. */
@EnabledOnOs(OS.LINUX)
class RealBusIT {
    @TempDir
    Path folder;

    @Test
    void aMissingDeviceGivesOneSentenceWithTheCure() throws Exception {
        try (Run i2c = status("i2c", "i2c-1")) {
            assertThat(error(i2c)).contains(folder + "/i2c-1", "ENOENT", "do_i2c 0", "modprobe i2c-dev");
        }
    }

    @Test
    @Tag("thorough")
    void aBusThatCannotBeUsedGivesOneSentenceWithTheCure() throws Exception {
        Path notes = Files.writeString(folder.resolve("notes"), "text");
        // Each waits five seconds for the sensor, so they run side by side.
        try (Run spi = status("spi", "spidev0.0");
                Run file = status("i2c", "notes");
                Run library = status("spi", "spidev0.1", "-Djna.tmpdir=" + notes.resolve("below"));
                Run system = status("spi", "spidev0.2", "-Dos.name=Plan9")) {
            assertThat(error(spi)).contains(folder + "/spidev0.0", "ENOENT", "do_spi 0");
            assertThat(error(file)).contains(notes.toString(), "I2C");
            assertThat(error(library)).contains(notes + "/below", "-Djna.tmpdir=DIR");
            assertThat(error(system)).contains("Linux", "Plan9");
        }
        assertThat(notes).hasContent("text");
    }

    @Test
    @Tag("thorough")
    void aReplayBesideARealBusIsRefused() throws Exception {
        Files.writeString(folder.resolve("in.csv"), "time_s,ax_mps2,ay_mps2,az_mps2\n0,0,0,9.8\n1,0,0,9.8\n");
        Run run = Run.expect(2, folder, "--config " + example("i2c", "i2c-1") + " --replay in.csv status");
        assertThat(run.err()).contains("--replay", "--config");
    }

    private Run status(String bus, String device, String... javaOptions) throws IOException {
        Path config = example(bus, device);
        return new Run(config, false, List.of(javaOptions), "--config . status");
    }

    private Path example(String bus, String device) throws IOException {
        Path copy = Files.createTempDirectory(folder, bus);
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("project.root"), "config", bus))) {
            for (Path file : files.toList()) {
                Files.writeString(
                        copy.resolve(file.getFileName()),
                        Files.readString(file).replaceAll("(?m)^device = .*", "device = " + folder.resolve(device)));
            }
        }
        assertThat(copy.resolve("io.bmi160." + bus + "-imu0.cfg")).content().contains("\ndevice = " + folder);
        return copy;
    }

    /** Returns the last line, after checking that the only other one is the log's. */
    private static String error(Run run) throws Exception {
        run.assertExit(1);
        List<String> lines = run.err().lines().toList();
        assertThat(lines).hasSizeBetween(1, 2);
        assertThat(lines.get(lines.size() - 1)).startsWith("error: imu0");
        return lines.get(lines.size() - 1);
    }
}
