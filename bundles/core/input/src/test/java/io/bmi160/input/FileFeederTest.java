package io.bmi160.input;

import static io.bmi160.api.StreamType.ACCEL;
import static io.bmi160.api.StreamType.GYRO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.SensorState;
import io.bmi160.recording.Columns;
import io.bmi160.recording.RecordingWriter;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.SensorThread;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class FileFeederTest {
    private static final String ACCEL_HEADER = "time_s,ax_mps2,ay_mps2,az_mps2\n";

    private final Sensor sensor = new Sensor("imu0");
    private final List<SampleBatch> batches = new ArrayList<>();

    @TempDir
    Path folder;

    private record Row(long wallNanos, double x) {}

    @AfterEach
    void close() {
        sensor.close(() -> {});
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.5", "10, 10", "199.37, 200", "285.714, 286", "997, 1000", "1612, 1600", "22050, 22000"})
    void everyRowArrivesAsItIsAtTheFilesOwnRate(double rateHz, double nominalHz) throws IOException {
        FileFeeder feeder = play(ramp(IntStream.range(0, 700), row -> 100 + row / rateHz));

        assertThat(accelRows())
                .containsExactlyElementsOf(IntStream.range(0, 700)
                        .mapToObj(row -> new Row(Math.round((100 + row / rateHz) * 1e9), row / 10_000.0))
                        .toList());
        assertThat(batches).allSatisfy(batch -> {
            assertThat(batch.accel().rateHz()).isCloseTo(rateHz, withinPercentage(0.001));
            assertThat(batch.accel().nominalRateHz()).isEqualTo(nominalHz);
            assertThat(batch.gyro().nominalRateHz()).isZero();
        });
        assertThat(gaps()).isEmpty();
        assertThat(feeder.lacks(GYRO)).isTrue();
        assertThat(sensor.status().state()).isEqualTo(SensorState.RUNNING);
        assertThat(sensor.status().stream(ACCEL).nominalRateHz()).isEqualTo(nominalHz);
    }

    /** Each has 50 Hz on x. The vector of the second column turns about x, and is there for so many of the 20 seconds. */
    @ParameterizedTest
    @CsvSource({
        "14, 0, 0, 0, true",
        "1, 9.8, 0, 1, true",
        "30, 9.8, 0, 20, false",
        "1, 9.8, 0, 5, false",
        "1, 9.8, 4, 20, false"
    })
    void gravityIsMissingUnlessItIsFeltForLong(
            double shakeMps2, double mps2, double turnHz, double seconds, boolean isMissing) throws IOException {
        StringBuilder text = new StringBuilder(ACCEL_HEADER);
        for (int row = 0; row < 8000; row++) {
            double time = row / 400.0;
            double size = time < seconds ? mps2 : 0;
            double angle = 2 * Math.PI * turnHz * time;
            text.append(time + "," + shakeMps2 * Math.sin(100 * Math.PI * time) + "," + size * Math.sin(angle) + ","
                    + size * Math.cos(angle) + "\n");
        }
        assertThat(play(Files.writeString(folder.resolve("in.csv"), text)).lacksGravity())
                .isEqualTo(isMissing);
    }

    @Test
    void theLastBatchIsEmptyAndPastTheEnd() throws IOException {
        FileFeeder feeder = play(ramp(IntStream.range(0, 101), row -> row / 100.0));

        SampleBatch last = batches.get(batches.size() - 1);
        assertThat(feeder.endNanos).hasValue(1_000_000_000);
        assertThat(last.accel().size()).isZero();
        assertThat(last.readNanos()).isGreaterThan(1_000_000_000);
        assertThat(sensor.latest()).isPresent();
    }

    @Test
    void aHoleIsAnEstimatedGapJustBeforeItsNextRow() throws IOException {
        play(ramp(IntStream.range(0, 500).filter(row -> row != 123 && row / 50 != 6), row -> row / 200.0));

        assertThat(gaps())
                .containsExactly(Gap.estimated(1, LossCause.NOT_RECORDED), Gap.estimated(50, LossCause.NOT_RECORDED));
        assertThat(batches)
                .filteredOn(batch -> batch.accel().gap().lost() > 0)
                .map(batch -> batch.accel().x(0))
                .containsExactly(0.0124, 0.035);
        assertThat(sensor.status().lost()).isEqualTo(51);
        assertThat(batches.get(0).accel().rateHz()).isCloseTo(200, withinPercentage(0.001));
    }

    @ParameterizedTest
    @CsvSource({"400, 25", "25, 400", "100, 125"})
    void aChangeOfRateIsFollowedFromItsFirstRow(double firstHz, double thenHz) throws IOException {
        play(ramp(IntStream.range(0, 600), row -> Math.min(row, 300) / firstHz + Math.max(0, row - 300) / thenHz));

        assertThat(gaps()).isEmpty();
        assertThat(batches).map(SampleBatch::accel).allSatisfy(accel -> {
            for (int i = 0; i < accel.size(); i++) {
                assertThat(accel.rateHz()).isCloseTo(accel.x(i) < 0.03 ? firstHz : thenHz, withinPercentage(0.001));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"100, 0.3, 1e-6", "800, 0, 1e-3", "1600, 0, 1e-3", "100, 0, 1", "1600, 0, 1"})
    void jitterAndACoarseClockGiveOneRateAndTimesThatIncrease(double rateHz, double jitterRows, double tickSeconds)
            throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        play(ramp(
                IntStream.range(40, 8000),
                row -> Math.floor((row + jitterRows * random.nextDouble(-1, 1)) / rateHz / tickSeconds) * tickSeconds));

        assertThat(accelRows()).hasSize(7960).map(Row::wallNanos).isSorted().doesNotHaveDuplicates();
        assertThat(gaps()).isEmpty();
        assertThat(batches)
                .allSatisfy(batch -> assertThat(batch.accel().rateHz()).isCloseTo(rateHz, withinPercentage(0.1)));
    }

    /** The gyroscope has every row, the accelerometer every second and the magnetometer every eighth. */
    @Test
    void aRecordingOfOursIsRecordedAgainAsItWas() throws IOException {
        StringBuilder text = new StringBuilder(
                "time_s,ax_mps2,ay_mps2,az_mps2,gx_radps,gy_radps,gz_radps,mx_ut,my_ut,mz_ut,int2,lost\n");
        SplittableRandom random = new SplittableRandom(2);
        int lost = 0;
        for (int row = 1; row < 4000; row++) {
            if (row > 10 && row < 3990 && (random.nextInt(60) == 0 || row / 100 == 17)) {
                lost++;
                continue;
            }
            boolean hasAccel = row % 2 == 0 && row / 40 != 61;
            text.append(String.format(Locale.ROOT, "1700000%03d.%06d", row / 400, row % 400 * 2500))
                    .append(hasAccel ? String.format(Locale.ROOT, ",%.5f,-0.00479,9.80665", row / 999.0) : ",,,")
                    .append(String.format(Locale.ROOT, ",0.001065,%.6f,0.000000", -row / 7777.0))
                    .append(row % 8 != 0 ? ",,," : row % 80 == 0 ? ",,20.0000,-44.0625" : ",1.5000,20.0000,-44.0625")
                    .append(row > 3000 ? "," : row % 7 == 0 ? ",1" : ",0")
                    .append("," + lost + "\n");
            lost = 0;
        }
        play(Files.writeString(folder.resolve("in.csv"), text));

        try (RecordingWriter writer = RecordingWriter.create(folder.resolve("out.csv"), false)) {
            for (SampleBatch batch : batches) {
                writer.write(batch, Long.MAX_VALUE);
            }
        }
        assertThat(folder.resolve("out.csv")).hasSameTextualContentAs(folder.resolve("in.csv"));
        assertThat(batches).anyMatch(batch -> batch.gyro().gap().equals(Gap.exact(1, LossCause.NOT_RECORDED)));
    }

    @Test
    void tagsSurviveASpreadsheetAndAnotherProgramsColumnOfThatNameIsHarmless() throws IOException {
        play(Files.writeString(
                folder.resolve("in.csv"), "time_s,ax_g,ay_g,az_g,INT1,int2\n0,0,0,1,1.0,on\n0.01,0,0,1,0.0,7\n"));

        Samples accel = batches.get(0).accel();
        assertThat(List.of(accel.taggedPins(), accel.tags(0), accel.tags(1)))
                .containsExactly(Samples.INT1, Samples.INT1, 0);
    }

    @Test
    void aSlowListenerLosesNothing() throws Exception {
        FileFeeder feeder = feederOf(ramp(IntStream.range(0, 3000), row -> row));
        AtomicInteger heard = new AtomicInteger();
        CountDownLatch end = new CountDownLatch(1);
        sensor.sampleListeners.add(batch -> {
            if (heard.getAndAdd(batch.accel().size()) == 0) {
                // Long enough for a feeder that did not wait to overrun the queue.
                LockSupport.parkNanos(300_000_000);
            }
            if (batch.accel().size() == 0) {
                end.countDown();
            }
        });
        SensorThread thread = new SensorThread(sensor);
        thread.startAfter(() -> {});
        feeder.start();
        end.await();
        thread.stop();

        assertThat(heard).hasValue(3000);
        assertThat(sensor.status().lostByListeners()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,0,0,1\n", "0,0,0,1\n0,0,0,2\n", "0,,,\n1,,,\n", "0,0,0,1\n1,0,0,1\n2,x,0,1\n"})
    void anUnusableFileIsNamedBeforeAnyRowPlaysAndCanBeMended(String rows) throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), ACCEL_HEADER + rows);
        FileFeeder feeder = feederOf(file);

        assertThatIOException().isThrownBy(feeder::start).withMessageContaining(file.toString());
        assertThat(sensor.step()).isEqualTo(Long.MAX_VALUE);
        assertThat(sensor.status().problem()).isEqualTo(feeder.failure).isPresent();
        assertThat(batches).isEmpty();

        ramp(IntStream.range(0, 10), row -> row);
        feeder.start();
        runToEnd();
        assertThat(accelRows()).hasSize(10);
        assertThat(feeder.failure).isEmpty();
    }

    @Test
    void aFileThatShrinksEndsEarlyWithTheCause() throws IOException {
        FileFeeder feeder = feederOf(ramp(IntStream.range(0, 500), row -> row / 100.0));
        feeder.start();
        ramp(IntStream.range(0, 200), row -> row / 100.0);
        runToEnd();

        assertThat(accelRows()).hasSize(200);
        assertThat(feeder.failure.orElseThrow()).contains("in.csv");
    }

    /** Writes rows whose x is a ten-thousandth of their number. */
    private Path ramp(IntStream rows, IntToDoubleFunction seconds) throws IOException {
        StringBuilder text = new StringBuilder(ACCEL_HEADER);
        rows.forEach(row -> text.append(Math.round(seconds.applyAsDouble(row) * 1e9) + "e-9," + row + "e-4,0,9.8\n"));
        return Files.writeString(folder.resolve("in.csv"), text);
    }

    private FileFeeder feederOf(Path file) {
        FileFeeder feeder = new FileFeeder(sensor, file, Columns.NONE);
        sensor.setFeeder(feeder);
        sensor.listenInStep(batch -> batches.add(batch.copy()), event -> {}, status -> {});
        return feeder;
    }

    private FileFeeder play(Path file) throws IOException {
        FileFeeder feeder = feederOf(file);
        feeder.start();
        runToEnd();
        return feeder;
    }

    private void runToEnd() {
        for (long dueNanos = sensor.step(); dueNanos != Long.MAX_VALUE; dueNanos = sensor.step()) {
            sensor.await(dueNanos);
        }
    }

    private List<Row> accelRows() {
        List<Row> rows = new ArrayList<>();
        for (SampleBatch batch : batches) {
            Samples accel = batch.accel();
            for (int i = 0; i < accel.size(); i++) {
                rows.add(new Row(accel.timeNanos(i) + batch.wallOffsetNanos(), accel.x(i)));
            }
        }
        return rows;
    }

    private List<Gap> gaps() {
        return batches.stream()
                .map(batch -> batch.accel().gap())
                .filter(gap -> gap.lost() > 0)
                .toList();
    }
}
