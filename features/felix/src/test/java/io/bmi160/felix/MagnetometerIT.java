package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("thorough")
class MagnetometerIT {
    private static final String IRON = " --set simulator.mag.hard.iron.ut=30,-12,5 ";
    private static final int FIRST_FIELD_COLUMN = 7;

    @TempDir
    Path folder;

    private void assertRecordedField(String file, double... expected) throws Exception {
        List<String> lines = Files.readAllLines(folder.resolve(file));
        assertThat(lines.get(0)).endsWith("gz_radps,mx_ut,my_ut,mz_ut,lost");
        List<String[]> rows = lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .filter(cells -> !cells[FIRST_FIELD_COLUMN].isEmpty())
                .toList();
        assertThat(rows.size()).as("rows with a field, at 25 Hz of 200").isCloseTo(lines.size() / 8, within(4));
        for (int axis = 0; axis < 3; axis++) {
            int column = FIRST_FIELD_COLUMN + axis;
            double sum = rows.stream()
                    .mapToDouble(cells -> Double.parseDouble(cells[column]))
                    .sum();
            assertThat(sum / rows.size()).isCloseTo(expected[axis], within(1.0));
        }
    }

    @Test
    void aCalibrationFromAReplayAppliesInTheNextRun() throws Exception {
        Run.expect(
                0,
                folder,
                "--fast --set simulator.scene=tumble --set mag.rate.hz=100" + IRON + "record turns.csv --seconds 40");

        Run run = Run.expect(0, folder, "--fast --replay turns.csv calibrate mag --json");

        assertThat(run.out()).containsPattern("\"coverage_percent\":(9.|100),").hasLineCount(1);
        Run.expect(0, folder, "--fast --set simulator.scene=still" + IRON + "record still.csv --seconds 4");
        assertRecordedField("still.csv", 0, 20, -44);
        assertThat(Run.expect(0, folder, "--fast status").out()).containsPattern("calibrated: +true");
    }

    @Test
    void aSensorAtRestIsRefusedAndNothingIsStored() throws Exception {
        Run run = Run.expect(1, folder, "--fast --set simulator.scene=still calibrate mag --seconds 5");

        assertThat(run.err()).contains(" 0 %");
        assertThat(folder.resolve("state/bmi160/simulated/calibration.mag.imu0.properties"))
                .doesNotExist();
    }

    @Test
    void theSelfTestPasses() throws Exception {
        Run run = Run.expect(0, folder, "selftest mag --json");
        assertThat(run.out())
                .startsWith("{\"sensor\":\"imu0\",\"passed\":true,")
                .contains("\"advanced.z\"");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void theSelfTestNamesWhatIsMissing() throws Exception {

        assertThat(Run.expect(1, folder, "--fast --set simulator.mag.address=none selftest mag")
                        .err())
                .contains("bmm150");
    }

    @Test
    void aRecordingWithoutAFieldReplaysQuietly() throws Exception {
        Files.writeString(
                folder.resolve("in.csv"), "time_s,ax_g,ay_g,az_g\n0,0,0,1\n1,0,0,1\n2,0,0,1\n3,0,0,1\n4,0,0,1\n");

        Run run = Run.expect(0, folder, "--fast --replay in.csv record out.csv --json");

        assertThat(run.out()).contains("\"lost\":0");
        assertThat(run.err()).doesNotContain("WARN");
        assertThat(Files.readString(folder.resolve("out.csv"))).doesNotContain("mx_ut");
    }
}
