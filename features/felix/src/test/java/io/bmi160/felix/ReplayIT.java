package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("thorough")
class ReplayIT {
    @TempDir
    Path folder;

    /** Five seconds of a tone along x, and no gyroscope. */
    private void writeTone(double rateHz, double toneHz, double peakMps2) throws IOException {
        List<String> lines = new ArrayList<>(List.of("time_s,ax_mps2,ay_mps2,az_mps2"));
        for (int row = 0; row < 5 * rateHz; row++) {
            double x = peakMps2 * Math.sin(2 * Math.PI * toneHz * row / rateHz);
            lines.add(String.format(Locale.ROOT, "%.6f,%.4f,0,9.8", row / rateHz, x));
        }
        Files.write(folder.resolve("in.csv"), lines);
    }

    @Test
    void motionThatTheRateCannotCarryGivesNoLevelButTheRateToSet() throws Exception {
        writeTone(1600, 170, 5);

        Run run = Run.expect(1, folder, "--fast --replay in.csv vibration");

        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("in.csv", "accel.rate.hz", "1600");
    }

    @Test
    void aBandThatASlowFileCannotGiveHasNoLevel() throws Exception {
        writeTone(12.5, 1, 2);
        Run run = Run.expect(1, folder, "--fast --replay in.csv vibration");
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("12.5", "6.25 Hz");

        writeTone(100, 20, 2);
        assertThat(Run.expect(0, folder, "--fast --replay in.csv vibration --json")
                        .out())
                .containsPattern("\"band_high_hz\":(50|49\\.9)")
                .containsPattern("\"band_rms_mps2\":\\[1\\.4\\d*,null,null]");
    }

    @Test
    void aCopyHasNoColumnsThatTheFileLacksAndFailsIfItIsClipped() throws Exception {
        writeTone(200, 2, 100);

        Run run = Run.expect(1, folder, "--fast --replay in.csv record out.csv");

        assertThat(run.err()).contains("accel.range.g");
        assertThat(Files.readAllLines(folder.resolve("out.csv"))).startsWith("time_s,ax_mps2,ay_mps2,az_mps2,lost");
    }

    @Test
    void noReadingShowsASensorThatTheFileLacks() throws Exception {
        writeTone(100, 2, 1);

        assertThat(Run.expect(0, folder, "--fast --replay in.csv readings --seconds 2 --json")
                        .out())
                .containsPattern("\"accel.z.mps2\":\\d")
                .doesNotContainPattern("\"(gyro.x.radps|mag.x.ut)\":-?\\d");
    }

    @Test
    void aGatewayNamesAMissingFileAndReplaysItWhenItAppears() throws Exception {
        Path config = Files.createDirectory(folder.resolve("config"));
        Files.writeString(config.resolve("io.bmi160.driver-a.cfg"), "gyro.rate.hz = 0");
        Files.writeString(config.resolve("io.bmi160.simulator-a.cfg"), "replay = late.csv");
        writeTone(100, 2, 1);
        try (Run run = new Run(folder, false, "--config config")) {
            run.awaitLine(".*RECOVERING.*late.csv.*");
            Files.move(folder.resolve("in.csv"), folder.resolve("late.csv"));
            run.awaitLine(".* imu0  accel .*");
        }
    }
}
