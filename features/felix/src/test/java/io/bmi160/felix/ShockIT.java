package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code shock} command of the real jar, with the configuration that it ships. */
class ShockIT {
    private static final double G = 9.80665;
    private static final double FALL_SECONDS = 0.3;

    /** A half-sine of 6 g that takes away the speed of the fall. */
    private static final double LANDING_SECONDS = FALL_SECONDS * Math.PI / (2 * 6);

    @TempDir
    Path folder;

    /** Let go at 3 s. */
    private void writeDrop() throws IOException {
        List<String> lines = new ArrayList<>(List.of("time_s,ax_mps2,ay_mps2,az_mps2"));
        for (int row = 0; row <= 3000; row++) {
            double seconds = row / 500.0;
            double phase = (seconds - 3 - FALL_SECONDS) / LANDING_SECONDS;
            double feltG = seconds < 3 || phase > 1 ? 1 : phase < 0 ? 0 : 1 + 6 * Math.sin(Math.PI * phase);
            lines.add(String.format(Locale.ROOT, "%.3f,0,0,%.4f", seconds, feltG * G));
        }
        Files.write(folder.resolve("drop.csv"), lines);
    }

    private Path onlyCapture() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("state/bmi160/simulated/shock/imu0"))) {
            List<Path> recordings =
                    files.filter(file -> file.toString().endsWith(".csv")).toList();
            assertThat(recordings).hasSize(1);
            return recordings.get(0);
        }
    }

    private static double number(String line, String key) {
        Matcher value = Pattern.compile("\"" + key + "\":([-0-9.]+)").matcher(line);
        assertThat(value.find()).as("%s in %s", key, line).isTrue();
        return Double.parseDouble(value.group(1));
    }

    @Test
    void aReplayedDropGivesOneCaptureOfFallAndImpact() throws Exception {
        writeDrop();

        String result =
                Run.expect(0, folder, "--fast --replay drop.csv shock --json").out();

        assertThat(result).hasLineCount(1).contains("\"trigger\":\"threshold\"", "\"doubtful\":false");
        assertThat(number(result, "peak_mps2")).isCloseTo(7 * G, withinPercentage(3));
        assertThat(number(result, "delta_v_mps")).isCloseTo(G * FALL_SECONDS, withinPercentage(3));
        List<Double> zs = Files.readAllLines(onlyCapture()).stream()
                .skip(1)
                .map(row -> Double.valueOf(row.split(",", -1)[3]))
                .toList();
        assertThat(zs).filteredOn(z -> Math.abs(z) < 0.2 * G).hasSizeBetween(57, 61);
        assertThat(zs).anyMatch(z -> z > 6.8 * G).hasSizeGreaterThan(4 * 200);
    }

    @Test
    @Tag("thorough")
    void aCaptureReplaysToo() throws Exception {
        writeDrop();
        Run.expect(0, folder, "--fast --replay drop.csv shock");

        String again = Run.expect(0, folder, "--fast --replay " + folder.relativize(onlyCapture()) + " shock --json")
                .out();

        assertThat(again).hasLineCount(1);
        assertThat(number(again, "time_s")).isCloseTo(3 + FALL_SECONDS, within(0.02));
        assertThat(number(again, "peak_mps2")).isCloseTo(7 * G, withinPercentage(5));
    }

    @Test
    @Tag("thorough")
    void theCommandAndTheChipsOwnEngineEachTriggerACapture() throws Exception {
        // The scene falls at 14 s, and its catch stays below the threshold.
        List<String> lines = Run.expect(
                        0, folder, "--fast --set shock.events=low.g shock --trigger --seconds 15 --json")
                .out()
                .lines()
                .toList();

        assertThat(lines).hasSize(2);
        assertThat(lines.get(0)).contains("\"trigger\":\"command\"");
        assertThat(lines.get(1)).contains("\"trigger\":\"low.g\"", "\"cut_short\":null");
        assertThat(number(lines.get(1), "time_s")).isBetween(14.0, 14.2);
    }
}
