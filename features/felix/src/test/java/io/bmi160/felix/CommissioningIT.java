package io.bmi160.felix;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Self-test, calibration and offsets on the real jar. */
class CommissioningIT {
    private static final String BIASED = "--fast --set simulator.scene=still"
            + " --set simulator.accel.offset.mg=100,-100,100 --set simulator.gyro.offset.dps=3,-3,3 ";

    @TempDir
    Path folder;

    @Test
    @Tag("thorough")
    void theSelfTestPassesAsShippedAndNamesADeadAxis() throws Exception {
        assertThat(Run.expect(0, folder, "selftest --json").out())
                .contains("\"passed\":true,\"failed\":[]", "\"accel.z\"", "\"mag.advanced.z\"");
        assertThat(Run.expect(1, folder, "--fast --set simulator.dead.axis=accel.y selftest")
                        .out())
                .containsPattern("FAILED.*accel.y");
    }

    @Test
    void aCalibrationOutlivesTheProcess() throws Exception {
        assertThat(Run.expect(0, folder, BIASED + "calibrate --json").out()).contains("\"up\":\"+z\"");

        Run.expect(0, folder, BIASED + "record rest.csv --seconds 5");
        List<String> rows = Files.readAllLines(folder.resolve("rest.csv"));
        assertThat(rows.get(0)).startsWith("time_s,ax_mps2,ay_mps2,az_mps2,gx_radps,gy_radps,gz_radps");
        assertThat(means(rows, 1)).containsExactly(new double[] {0, 0, 9.80665}, within(0.004 * 9.80665));
        assertThat(means(rows, 4)).containsExactly(new double[3], within(Math.toRadians(0.1)));
    }

    @Test
    @Tag("thorough")
    void aKillWhileOffsetsAreStoredLeavesTheOldOrTheNew() throws Exception {
        String calibrated = Run.expect(0, folder, BIASED + "calibrate --json").out();

        killAsItBeginsToStore("offsets --accel-mg 39,39,39 --gyro-dps 0.61,0.61,0.61");
        Run after = Run.expect(0, folder, "offsets --json");
        assertThat(after.err()).doesNotContain("offsets.imu0");
        assertThat(offsetsIn(after.out()))
                .isIn(
                        offsetsIn(calibrated),
                        "\"accel_mg\":{\"x\":39,\"y\":39,\"z\":39},\"gyro_dps\":{\"x\":0.61,\"y\":0.61,\"z\":0.61}");
    }

    private void killAsItBeginsToStore(String arguments) throws Exception {
        Path state = folder.resolve("state/bmi160/simulated");
        try (WatchService watcher = state.getFileSystem().newWatchService()) {
            state.register(watcher, ENTRY_CREATE);
            Run run = new Run(folder, false, arguments);
            try {
                for (boolean begun = false; !begun; ) {
                    WatchKey key = watcher.poll(90, TimeUnit.SECONDS);
                    assertThat(key).as("a new file").isNotNull();
                    begun = key.pollEvents().stream()
                            .anyMatch(event -> String.valueOf(event.context()).contains("offsets.imu0"));
                    key.reset();
                }
            } finally {
                run.close();
            }
        }
    }

    private static String offsetsIn(String json) {
        return json.trim().replaceAll(".*(\"accel_mg\":.*?\"gyro_dps\":.*?}).*", "$1");
    }

    private static double[] means(List<String> rows, int firstColumn) {
        return IntStream.range(firstColumn, firstColumn + 3)
                .mapToDouble(column -> rows.stream()
                        .skip(1)
                        .map(row -> row.split(",", -1)[column])
                        .filter(cell -> !cell.isEmpty())
                        .mapToDouble(Double::parseDouble)
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
