package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

/** The {@code attitude} command of the real jar. */
class AttitudeIT {
    private static final int SECONDS = 12;
    private static final String REPLAY =
            "--fast --replay tip.csv --set simulator.accel.offset.mg=0,0,0 attitude --json";

    @TempDir
    Path folder;

    /** Face up with x to the east, then rolled smoothly by 60° between 6 and 8 s. */
    private void writeTipping() throws IOException {
        List<String> lines =
                new ArrayList<>(List.of("time_s,ax_mps2,ay_mps2,az_mps2,gx_radps,gy_radps,gz_radps,mx_ut,my_ut,mz_ut"));
        for (int row = 0; row <= 100 * SECONDS; row++) {
            double phase = Math.PI * Math.max(0, Math.min(1, (row / 100.0 - 6) / 2));
            double roll = Math.PI / 6 * (1 - Math.cos(phase));
            double sin = Math.sin(roll);
            double cos = Math.cos(roll);
            lines.add(String.format(
                    Locale.ROOT,
                    "%.2f,0,%.4f,%.4f,%.5f,0,0,0,%.3f,%.3f",
                    row / 100.0,
                    9.80665 * sin,
                    9.80665 * cos,
                    Math.PI * Math.PI / 12 * Math.sin(phase),
                    20 * cos - 44 * sin,
                    -44 * cos - 20 * sin));
        }
        Files.write(folder.resolve("tip.csv"), lines);
    }

    @Test
    void aReplayGivesALineForEachSample() throws Exception {
        writeTipping();

        List<String> lines = Run.expect(0, folder, REPLAY).out().lines().toList();

        assertThat(lines).hasSize(200 * SECONDS + 1);
        for (int sample = 0; sample < lines.size(); sample++) {
            assertThat(number(lines.get(sample), "time_s")).isCloseTo(sample / 200.0, within(2e-4));
        }
        String last = lines.get(lines.size() - 1);
        assertThat(List.of("qw", "qx", "qy", "qz").stream()
                        .mapToDouble(key -> number(last, key))
                        .toArray())
                .containsExactly(new double[] {Math.sqrt(0.75), 0.5, 0, 0}, within(0.02));
        assertThat(number(last, "tilt_deg")).isCloseTo(60, within(1.0));
        assertThat(number(last, "heading_deg")).isCloseTo(90, within(2.0));
        assertThat(lines.get(200 * 6)).contains("\"condition\":\"OK\"");
        assertThat(last).contains("\"condition\":\"ALARM\"");
    }

    @Test
    @Tag("thorough")
    void aReplayGivesTheSameEveryTime() throws Exception {
        writeTipping();
        String first = Run.expect(0, folder, REPLAY).out();

        // The alarm is stored, so only a new state directory starts alike.
        assertThat(Run.expect(0, folder, "--state other " + REPLAY).out())
                .contains("ALARM")
                .isEqualTo(first);
    }

    /** The simulated gyroscope and magnetometer are on, and lie still. The roll of 45° comes within a gap. */
    @Test
    @Tag("thorough")
    void aRecordingOfAccelerationAloneGivesTheTiltAndNoHeadingAndItsGapIsToldOf() throws Exception {
        List<String> rows = new ArrayList<>(List.of("time_ms,ax_g,ay_g,az_g,lost"));
        for (int millis = 0; millis <= 6000; millis += millis == 2000 ? 500 : 10) {
            rows.add(millis + (millis <= 2000 ? ",0,0,1," : ",0,0.7071,0.7071,") + (millis == 2500 ? 49 : 0));
        }
        Files.write(folder.resolve("tip.csv"), rows);

        Run run = Run.expect(0, folder, REPLAY + " --interval-s 1.9");

        String last = run.out().lines().toList().get(3);
        assertThat(number(last, "tilt_deg")).isCloseTo(45, within(1.0));
        assertThat(last).contains("\"heading_deg\":null", "\"condition\":\"ALARM\"");
        assertThat(run.err()).containsPattern("tip.csv.*\\b49\\b");
    }

    @Test
    @Tag("thorough")
    void withoutTheAccelerometerItNamesTheKey() throws Exception {
        assertThat(Run.expect(1, folder, "--fast --set driver.accel.rate.hz=0 attitude")
                        .err())
                .contains("accel.rate.hz");
    }

    private static double number(String json, String key) {
        Matcher found = Pattern.compile("\"" + key + "\":(-?[0-9.]+)").matcher(json);
        assertThat(found.find()).as("%s in %s", key, json).isTrue();
        return Double.parseDouble(found.group(1));
    }
}
