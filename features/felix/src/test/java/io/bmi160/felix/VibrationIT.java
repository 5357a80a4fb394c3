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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code vibration} command of the real jar, with {@code config/pump}. */
class VibrationIT {
    private static final double SHAFT_HZ = 49.6;
    private static final double FAULT_MPS2 = 6;

    @TempDir
    Path folder;

    @Test
    void aLearnedPumpAlarmsOnAReplayedFaultAndTheAlarmOutlivesProcessAndSensor() throws Exception {
        Files.createSymbolicLink(folder.resolve("pump"), Path.of(System.getProperty("project.root"), "config/pump"));
        writeFault();

        Run learned = Run.expect(0, folder, "--config pump --fast vibration --baseline --seconds 4 --json");
        assertThat(number(learned.out(), "baseline", "x_accel_rms_mps2"))
                .isCloseTo(Math.sqrt(0.5), withinPercentage(3));

        List<String> rows = Run.expect(
                        0,
                        folder,
                        "--config pump --set simulator.drift.ppm=10000 --fast --replay fault.csv vibration --json")
                .out()
                .lines()
                .toList();
        assertThat(rows).hasSize(4).allSatisfy(row -> {
            double mps2 = FAULT_MPS2 / Math.sqrt(2);
            assertThat(number(row, "x", "accel_rms_mps2")).isCloseTo(mps2, withinPercentage(3));
            assertThat(number(row, "x", "velocity_rms_mmps"))
                    .isCloseTo(1000 * mps2 / (2 * Math.PI * SHAFT_HZ), withinPercentage(3));
            assertThat(number(row, "x", "dominant_hz")).isCloseTo(SHAFT_HZ, within(0.1));
            assertThat(number(row, "z", "accel_rms_mps2")).as("without gravity").isLessThan(0.1);
        });
        assertThat(rows.get(0)).startsWith("{\"time_s\":0.9").contains("\"condition\":\"UNKNOWN\"");
        assertThat(rows.get(2)).contains("\"condition\":\"ALARM\"");

        Run blind = Run.expect(0, folder, "--config pump --set driver.accel.rate.hz=0 vibration --status --json");
        assertThat(blind.out()).contains("\"condition\":\"UNKNOWN\"", "\"standing\":\"ALARM\"", "\"running\":null");
        assertThat(number(blind.out(), "sensor", "run_hours") * 3600).isGreaterThan(7.9);
    }

    @Test
    @Tag("thorough")
    void aWholeRecordingOfTwoSpeedsIsLearnedAndAGrowingUnbalanceIsNamedBetweenThem() throws Exception {
        Files.createSymbolicLink(folder.resolve("pump"), Path.of(System.getProperty("project.root"), "config/pump"));
        List<String> lines = new ArrayList<>(List.of("time_s,ax_mps2,ay_mps2,az_mps2"));
        for (int row = 0; row < 12 * 1600; row++) {
            double seconds = row / 1600.0;
            double hz = seconds < 7 ? 50 : 40;
            double x = Math.pow(hz / SHAFT_HZ, 2) * Math.sin(2 * Math.PI * hz * seconds);
            lines.add(String.format(Locale.ROOT, "%.6f,%.4f,%.4f,%.4f", seconds, x, x / 2, 9.81 + x / 4));
        }
        Files.write(folder.resolve("speeds.csv"), lines);

        Run learned = Run.expect(
                0, folder, "--config pump --set vibration.baseline.s=5 --input speeds.csv vibration --baseline --json");
        assertThat(learned.out()).contains("\"baselines_rpm\":[2400,3000]");

        List<String> rows = Run.expect(
                        0,
                        folder,
                        "--config pump --fast --set simulator.machine.profile=0:90 --set simulator.machine.fault=unbalance"
                                + " --set simulator.machine.fault.doubling.s=4 vibration --seconds 8.5 --json")
                .out()
                .lines()
                .toList();
        assertThat(rows.get(0)).contains("\"condition\":\"OK\"", "\"finding\":null");
        assertThat(rows.get(7)).contains("\"condition\":\"WARNING\"", "\"finding\":\"unbalance\"");
        assertThat(number(rows.get(7), "running", "shaft_rpm")).isCloseTo(0.9 * 60 * SHAFT_HZ, withinPercentage(0.5));
    }

    private void writeFault() throws IOException {
        List<String> lines = new ArrayList<>(List.of("time_s,ax_mps2,ay_mps2,az_mps2"));
        for (int row = 0; row < 4.5 * 1600; row++) {
            double seconds = row / 1600.0;
            double x = FAULT_MPS2 * Math.sin(2 * Math.PI * SHAFT_HZ * seconds);
            lines.add(String.format(Locale.ROOT, "%.6f,%.4f,0,9.81", seconds, x));
        }
        Files.write(folder.resolve("fault.csv"), lines);
    }

    /** Returns the first number under {@code key} that follows the key {@code after}. */
    private static double number(String json, String after, String key) {
        Matcher match = Pattern.compile("\"" + after + "\":.*?\"" + key + "\":([-\\d.eE]+)")
                .matcher(json);
        assertThat(match.find()).as("%s.%s in %s", after, key, json).isTrue();
        return Double.parseDouble(match.group(1));
    }
}
