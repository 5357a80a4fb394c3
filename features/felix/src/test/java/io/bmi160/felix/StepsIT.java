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

/** The {@code steps} command of the real jar. */
class StepsIT {
    @TempDir
    Path folder;

    /** A second of rest, then two steps a second up to the very last row. */
    private void writeWalk(int steps) throws IOException {
        List<String> lines = new ArrayList<>(List.of("time_s,ax_mps2,ay_mps2,az_mps2"));
        for (int row = 0; row <= 100 + 50 * steps; row++) {
            double bounce = row < 100 ? 0 : 4 * Math.sin(2 * Math.PI * row / 50);
            lines.add(String.format(Locale.ROOT, "%.2f,0,0,%.3f", row / 100.0, 9.81 - bounce));
        }
        Files.write(folder.resolve("walk.csv"), lines);
    }

    @Test
    void aReplayIsCountedToItsLastStepAndTheTotalOutlivesTheProcess() throws Exception {
        writeWalk(30);

        Run first = Run.expect(0, folder, "--fast --replay walk.csv steps --json");
        assertThat(first.out())
                .isEqualToIgnoringNewLines("{\"sensor\":\"imu0\",\"steps\":30,\"new_steps\":30,"
                        + "\"steps_before_reset\":null,\"complete\":true,\"problem\":null}");
        assertThat(Run.expect(0, folder, "--fast --replay walk.csv --set driver.accel.rate.hz=0 steps")
                        .out())
                .containsPattern("imu0.* 60 .*30 ");
    }

    @Test
    @Tag("thorough")
    void aResetTellsWhatItCleared() throws Exception {
        writeWalk(30);
        Run.expect(0, folder, "--fast --replay walk.csv steps");

        assertThat(Run.expect(0, folder, "steps --reset").out()).containsPattern("imu0.* 0 .* 30 ");
    }

    @Test
    @Tag("thorough")
    void aReplayWithAHoleIsNotComplete() throws Exception {
        writeWalk(30);
        List<String> lines = Files.readAllLines(folder.resolve("walk.csv"));
        lines.subList(600, 620).clear();
        Files.write(folder.resolve("hiccup.csv"), lines);
        lines.subList(800, 1200).clear();
        Files.write(folder.resolve("hole.csv"), lines);

        assertThat(Run.expect(0, folder, "--fast --replay hiccup.csv steps --json")
                        .out())
                .contains("\"complete\":true");
        Run run = Run.expect(1, folder, "--fast --replay hole.csv steps --json");
        assertThat(run.out()).contains("\"complete\":false");
        assertThat(run.err()).containsPattern("4\\.[23] s");
    }

    @Test
    @Tag("thorough")
    void aDamagedFileFailsTheCommandUntilItIsReset() throws Exception {
        Path file = Files.createDirectories(folder.resolve("state/bmi160/simulated"))
                .resolve("steps.imu0.properties");
        Files.writeString(file, "format.version=1\nsteps=12");

        Run damaged = Run.expect(1, folder, "--set simulator.scene=still steps --json");
        assertThat(damaged.out()).contains("\"steps\":0,", "\"complete\":false");
        assertThat(damaged.err()).contains("steps.imu0.properties.damaged", "steps --reset");
        assertThat(Run.expect(0, folder, "steps --reset --json").out()).contains("\"complete\":true");
        assertThat(file.resolveSibling("steps.imu0.properties.damaged")).hasContent("format.version=1\nsteps=12");
    }
}
