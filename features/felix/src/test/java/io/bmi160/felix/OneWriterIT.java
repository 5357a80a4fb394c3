package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What commands do to the state directory, alone and beside a gateway. */
class OneWriterIT {
    /** A walk that is too lively for the shock recorder, the vibration monitor and the tilt alarm alike. */
    private static final String EVENTFUL = "--fast --set simulator.scene=walk --set shock.threshold.g=1.1 ";

    @TempDir
    Path folder;

    @Test
    @Tag("thorough")
    void aCommandThatOnlyReadsWritesNothing() throws Exception {
        for (String command : List.of("readings --seconds 20", "vibration --status", "shock --list", "steps")) {
            Run.expect(0, folder, EVENTFUL + command);
        }

        assertThat(folder.resolve("state")).doesNotExist();
    }

    @Test
    void besideAGatewayATrialThatWritesIsRefused() throws Exception {
        try (Run gateway = new Run(folder, false, "--set web.port=0")) {
            gateway.awaitLine(".*accel.*");

            assertThat(Run.expect(1, folder, "--fast steps --reset").err()).contains("--state");
        }
    }

    @Test
    @Tag("thorough")
    void besideAGatewayATrialMeasuresButChangesNothing() throws Exception {
        Run.expect(0, folder, EVENTFUL + "steps --seconds 20");
        Path config = Files.createDirectory(folder.resolve("config"));
        Files.writeString(config.resolve("io.bmi160.driver-imu0.cfg"), "sensor = imu0\n");
        Files.writeString(config.resolve("io.bmi160.simulator-imu0.cfg"), "sensor = imu0\n");

        try (Run gateway = new Run(folder, false, "--config config")) {
            gateway.awaitLine(".*accel.*");
            Map<Path, String> before = stored();
            assertThat(before).isNotEmpty();

            for (String command : List.of("vibration --reset", "steps --reset", "calibrate", "--set web.port=0")) {
                assertThat(Run.expect(1, folder, EVENTFUL + command).err())
                        .as(command)
                        .contains("--state");
            }
            Run measured = Run.expect(0, folder, EVENTFUL + "shock --seconds 10 --json");

            assertThat(measured.out()).contains("\"file\":null");
            assertThat(stored()).isEqualTo(before);
        }
        Run.expect(0, folder, "--fast steps --reset");
    }

    private Map<Path, String> stored() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder.resolve("state/bmi160/simulated"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(file, Files.readString(file));
            }
        }
        return contents;
    }
}
