package io.bmi160.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each value in the file is its row's time, so a sample that is dated wrongly shows. */
class ReplayedHolesTest {
    private static final int FILE_HZ = 200;
    private static final int SECONDS = 7;

    @TempDir
    Path folder;

    /** One row at 1 s, three at 2 s, and 2.5 s from 3 s on. */
    private static boolean isMissing(long row) {
        return row == 200 || (row >= 400 && row < 403) || (row >= 600 && row < 1100);
    }

    private Path recording(boolean tellsLoss, boolean onlyGyroFails) throws IOException {
        StringBuilder text = new StringBuilder("time_s,ax_mps2,ay_mps2,az_mps2,gx_radps,gy_radps,gz_radps,lost\n");
        int lost = 0;
        for (int row = 0; row <= SECONDS * FILE_HZ; row++) {
            double seconds = (double) row / FILE_HZ;
            if (!isMissing(row)) {
                text.append(String.format(Locale.ROOT, "%.3f,%1$.3f,0,9.8,%1$.3f,0,0,%d\n", seconds, lost));
                lost = 0;
            } else if (onlyGyroFails) {
                text.append(String.format(Locale.ROOT, "%.3f,%1$.3f,0,9.8,,,,0\n", seconds));
            } else if (tellsLoss) {
                lost++;
            }
        }
        return Files.writeString(folder.resolve("in.csv"), text);
    }

    @ParameterizedTest
    @CsvSource({
        "200, 20, true, false, false",
        "200, 20, false, false, false",
        "200, 0, false, false, true",
        "100, 200, false, false, true",
        "25, 20, false, false, false",
        "1600, 20, false, false, false",
        "200, 20, false, true, false",
        "800, 20, false, true, true"
    })
    void aHoleIsCountedAsLostAndEveryOtherSampleHasItsTime(
            int rateHz, int latencyMillis, boolean tellsLoss, boolean onlyGyroFails, boolean slowBusWithLine)
            throws IOException {
        SimulatedChip.Builder chip =
                SimulatedChip.builder().noise(false).motion(Motion.replay(recording(tellsLoss, onlyGyroFails)));
        if (slowBusWithLine) {
            chip.bus(BusType.I2C, 400_000).interruptLine(InterruptPin.INT1, false, false);
        }
        List<SampleBatch> batches = new ArrayList<>();
        try (SimulatedSensor sensor = new SimulatedSensor(chip.build())) {
            sensor.set("accel.rate.hz", rateHz).set("gyro.rate.hz", rateHz).set("gyro.range.dps", 500);
            sensor.set("latency.ms", latencyMillis).listen(batch -> batches.add(batch.copy()));
            sensor.run(Duration.ofSeconds(SECONDS));
            assertThat(sensor.status().warnings()).isEmpty();
            assertThat(sensor.chip().softResets()).isEqualTo(1);
        }

        for (StreamType type : List.of(StreamType.ACCEL, StreamType.GYRO)) {
            boolean hasHoles = type == StreamType.GYRO || !onlyGyroFails;
            double previous = Double.NaN;
            long lost = 0;
            long allLost = 0;
            for (SampleBatch batch : batches) {
                Samples samples = batch.stream(type);
                lost += samples.gap().lost();
                allLost += samples.gap().lost();
                for (int i = 0; i < samples.size(); i++) {
                    double seconds = (samples.timeNanos(i) + batch.wallOffsetNanos()) / 1e9;
                    assertThat(hasHoles
                                    && isMissing(Math.round(seconds * FILE_HZ - 0.01))
                                    && isMissing(Math.round(seconds * FILE_HZ + 0.01)))
                            .as("%s at %s s is made up", type, seconds)
                            .isFalse();
                    if (!Double.isNaN(previous)) {
                        assertThat((seconds - previous) * rateHz).isCloseTo(1 + lost, within(0.3));
                    }
                    if (seconds > 0.2) {
                        assertThat(samples.x(i)).as("%s at %s s", type, seconds).isCloseTo(seconds, within(0.004));
                    }
                    previous = seconds;
                    lost = 0;
                }
            }
            // Each of the three holes also costs what the FIFO held, and the driver's two frames after an overflow.
            double missing = hasHoles ? 504.0 / FILE_HZ * rateHz : 0;
            assertThat((double) allLost).isBetween(missing, missing + 3 * (4 + latencyMillis / 1e3 * rateHz));
        }
    }
}
