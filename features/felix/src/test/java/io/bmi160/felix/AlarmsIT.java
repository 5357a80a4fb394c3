package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The alarm list of the real jar, with the real parts and no configuration of its own. */
class AlarmsIT {
    private static final Pattern EVIDENCE = Pattern.compile("imu0-[\\w-]+\\.csv");

    @TempDir
    Path folder;

    private Gateway gateway;

    @BeforeEach
    void configure() throws IOException {
        gateway = new Gateway(folder);
        gateway.configure("driver-imu0", "accel.rate.hz = 400", "gyro.rate.hz = 0");
        gateway.configure("simulator-imu0", "scene = still");
    }

    /** Twelve seconds at 400 Hz of a machine that shakes at 25 Hz along x. */
    private void writeMachine(String name, double amplitudeMps2) throws IOException {
        List<String> lines = new ArrayList<>(List.of("time_s,ax_mps2,ay_mps2,az_mps2"));
        for (int row = 0; row < 12 * 400; row++) {
            double x = amplitudeMps2 * Math.sin(2 * Math.PI * 25 * row / 400);
            lines.add(String.format(Locale.ROOT, "%.4f,%.5f,0,9.80665", row / 400.0, x));
        }
        Files.write(folder.resolve(name), lines);
    }

    private static List<String> evidence(String alarm) {
        return EVIDENCE.matcher(alarm).results().map(MatchResult::group).toList();
    }

    private double largestX(String recording) throws IOException {
        return Files.readAllLines(folder.resolve(recording)).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[1]))
                .max()
                .orElseThrow();
    }

    private void awaitAlarms(Run running, String... words) throws Exception {
        running.await(() -> {
            String listed = gateway.run(0, "alarms --json").out();
            return Arrays.stream(words).allMatch(listed::contains);
        });
    }

    @Test
    void aTrialLeavesItsAlarmForTheNextCommand() throws Exception {
        gateway.configure("vibration-imu0", "alarm.velocity.mmps = 7.1");
        writeMachine("faulty.csv", 5);

        gateway.run(0, "--input faulty.csv vibration");

        assertThat(gateway.run(0, "alarms ack vibration --json").out())
                .hasLineCount(1)
                .contains(
                        "\"sensor\":\"imu0\",\"name\":\"vibration\"",
                        "\"active\":true,\"acknowledged\":true",
                        "waveform.csv");
    }

    @Test
    @Tag("thorough")
    void theEvidenceIsFetchedBesideTheHealthyWaveformAndReadsAsARecording() throws Exception {
        gateway.configure("vibration-imu0", "baseline.s = 10");
        writeMachine("healthy.csv", 0.5);
        writeMachine("faulty.csv", 5);
        gateway.run(0, "--input healthy.csv vibration --baseline");
        gateway.run(0, "--input faulty.csv vibration");

        List<String> files = evidence(gateway.run(0, "alarms --json").out());
        for (String file : files) {
            gateway.run(0, "fetch", file);
        }

        assertThat(largestX(files.get(0))).isCloseTo(5, within(0.01));
        assertThat(largestX(files.get(2))).isCloseTo(0.5, within(0.01));
        assertThat(Files.readAllLines(folder.resolve(files.get(1))).get(0))
                .startsWith("frequency_hz,")
                .contains("baseline");
        assertThat(gateway.run(0, "--input", files.get(0), "vibration --json").out())
                .contains("ALARM");
        gateway.run(2, "alarms ack vibrations");
        gateway.run(0, "--input healthy.csv vibration --baseline");
        assertThat(gateway.run(0, "alarms ack --json").out()).contains("\"active\":false");
        assertThat(gateway.run(0, "alarms --json").out()).isEmpty();
    }

    @Test
    @Tag("thorough")
    void aGatewayListsATiltARefusalAndALostBusAndKeepsThemThroughAKill() throws Exception {
        gateway.configure("simulator-imu0", "scene = still", "still.up = 1 0 0");
        gateway.configure("attitude-imu0", "hold.s = 0");
        gateway.configure("web-page", "port = 0");
        try (Run running = gateway.start()) {
            running.awaitPage();
            gateway.configure("web-page", "port = none");
            awaitAlarms(running, "\"name\":\"attitude\"", "\"sensor\":null,\"name\":\"configuration\"");
            gateway.run(0, "alarms ack attitude");
            assertThat(gateway.run(0, "readings --json").out())
                    .contains("\"alarms.active\":2", "\"alarms.unacknowledged\":1");
            Files.delete(gateway.file("simulator-imu0"));
            awaitAlarms(running, "\"name\":\"sensor\",\"level\":\"ALARM\",\"active\":true");
        }

        gateway.configure("simulator-imu0", "scene = still", "still.up = 1 0 0");
        gateway.configure("web-page", "port = 0");
        try (Run running = gateway.start()) {
            running.awaitPage();
            awaitAlarms(
                    running,
                    "\"name\":\"attitude\",\"level\":\"ALARM\",\"active\":true,\"acknowledged\":true",
                    "\"name\":\"sensor\",\"level\":\"ALARM\",\"active\":false,\"acknowledged\":false",
                    "\"name\":\"configuration\",\"level\":\"WARNING\",\"active\":false");
        }
    }
}
