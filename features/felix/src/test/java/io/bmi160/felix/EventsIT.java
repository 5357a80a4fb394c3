package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code events} command of the real jar. */
class EventsIT {
    private static final String REPLAY = "--fast --replay fall.csv --set events.single.tap.enabled=false"
            + " --set events.double.tap.enabled=false --set events.orientation.enabled=false"
            + " --set events.flat.enabled=false events --json";

    @TempDir
    Path folder;

    @Test
    @Tag("thorough")
    void aThresholdThatTheRangeCannotHoldIsRefusedWithTheReason() throws Exception {
        Run run = Run.expect(2, folder, "--set driver.accel.range.g=2 --set events.high.g.threshold.g=3 events");

        assertThat(run.err()).contains("high.g.threshold.g", "'3'", "accel.range.g");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aFallAndItsLandingArePrintedAtTheirTimes() throws Exception {
        writeFall();

        String out = Run.expect(0, folder, REPLAY).out();

        // Each comes after its engine's duration, 20 or 5 ms, and is dated to within 10 ms.
        assertThat(out.lines())
                .satisfiesExactly(
                        fall -> assertThat(fall).matches("\\{\"time_s\":1\\.0[0-3]\\d*,\"type\":\"low.g\",.*}"),
                        landing -> assertThat(landing)
                                .matches("\\{\"time_s\":1\\.(29|3[01])\\d*,\"type\":\"high.g\",.*}")
                                .contains("\"axis\":\"x\",\"sign\":-1"));
    }

    @Test
    @Tag("thorough")
    void aReplayGivesTheSameEveryTime() throws Exception {
        writeFall();

        assertThat(Run.expect(0, folder, REPLAY).out())
                .isNotEmpty()
                .isEqualTo(Run.expect(0, folder, REPLAY).out());
    }

    /** At rest, but for a fall from 1 s to 1.3 s that ends in 50 ms of 3 g towards -x. */
    private void writeFall() throws Exception {
        List<String> lines = new ArrayList<>(List.of("time_s,ax_mps2,ay_mps2,az_mps2"));
        for (int millis = 0; millis <= 2000; millis++) {
            double x = millis >= 1300 && millis < 1350 ? -29.4 : 0;
            double z = millis >= 1000 && millis < 1300 ? 0 : 9.81;
            lines.add(String.format(Locale.ROOT, "%.3f,%.1f,0,%.2f", millis / 1000.0, x, z));
        }
        Files.write(folder.resolve("fall.csv"), lines);
    }
}
