package io.bmi160.recording;

import static io.bmi160.api.StreamType.ACCEL;
import static io.bmi160.api.StreamType.GYRO;
import static io.bmi160.api.StreamType.MAG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingWriterTest {
    private static final long ALL = Long.MAX_VALUE;

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void nameFile() {
        file = folder.resolve("out.csv");
    }

    @Test
    void streamsShareRowsAndASlowerOneHasEmptyCells() throws IOException {
        record(new FakeBatch()
                .wallOffset(1_700_000_000_000_000_000L)
                .add(GYRO, 1_499, 0.5, -0.000_004_4, -0.000_000_1)
                .add(GYRO, 5_001_500, 0, 0, 34.9)
                .add(ACCEL, 5_001_500, -0.25, 0.001, 9.80665)
                .add(MAG, 7_000_000, 20, -0.0625, -45.5));

        assertThat(Files.readString(file)).isEqualTo("""
                time_s,ax_mps2,ay_mps2,az_mps2,gx_radps,gy_radps,gz_radps,mx_ut,my_ut,mz_ut,lost
                1700000000.000001,,,,0.500000,-0.000004,0.000000,,,,0
                1700000000.005002,-0.25000,0.00100,9.80665,0.000000,0.000000,34.900000,,,,0
                1700000000.007000,,,,,,,20.0000,-0.0625,-45.5000,0
                """);
    }

    @Test
    void aSensorThatIsOffHasNoColumnsButASlowOneThatIsYetToSpeakHas() throws IOException {
        record(new FakeBatch().atMillis(ACCEL, 0).on(MAG));

        assertThat(Files.readAllLines(file).get(0)).isEqualTo("time_s,ax_mps2,ay_mps2,az_mps2,mx_ut,my_ut,mz_ut,lost");
    }

    @Test
    void keepsTheFirstWallOffsetWhenTheClockIsSet() throws IOException {
        record(
                new FakeBatch().wallOffset(-20_000_000).atMillis(ACCEL, 10),
                new FakeBatch().wallOffset(1_700_000_000_000_000_000L).atMillis(ACCEL, 30));

        assertThat(column(0)).containsExactly("-0.010000", "0.010000");
    }

    @Test
    void takesOnlySamplesBeforeTheLimit() throws IOException {
        try (var writer = RecordingWriter.create(file, false)) {
            writer.write(new FakeBatch().atMillis(ACCEL, 10, 20, 30), 30_000_000);
            writer.write(new FakeBatch().gap(ACCEL, 1).atMillis(ACCEL, 50), 30_000_000);
            assertThat(List.of(writer.rows(), writer.lost())).containsExactly(2L, 0L);
        }
        assertThat(column(0)).containsExactly("0.010000", "0.020000");
    }

    @Test
    void oneOutageOfTwoStreamsIsCountedOnceEvenIfTheSlowerReportsLater() throws IOException {
        var writer = record(
                new FakeBatch().atMillis(GYRO, 0, 1).atMillis(ACCEL, 0),
                new FakeBatch().gap(GYRO, 8).atMillis(GYRO, 10, 11).on(ACCEL),
                new FakeBatch().gap(ACCEL, 2).atMillis(GYRO, 12).atMillis(ACCEL, 12));

        assertThat(column(7)).containsExactly("0", "0", "8", "0", "0");
        assertThat(writer.lost()).isEqualTo(8);
    }

    @Test
    void samplesWhoseRowAnotherStreamFilledAreLostSamplesButNotLostRows() throws IOException {
        var writer = record(
                new FakeBatch().atMillis(GYRO, 0).atMillis(ACCEL, 0),
                new FakeBatch().gap(GYRO, 3).atMillis(ACCEL, 2),
                new FakeBatch().atMillis(GYRO, 4).atMillis(ACCEL, 4).rate(ACCEL, 50));

        assertThat(writer.rows() + writer.lost()).as("the instants 0 to 4").isEqualTo(5);
        assertThat(writer.lostSamples(GYRO)).isEqualTo(3);
        assertThat(writer.lostSamples(ACCEL)).isZero();
    }

    @Test
    void aStreamTurnedOffLeavesEmptyCellsAndMayReturn() throws IOException {
        record(
                new FakeBatch().atMillis(ACCEL, 0).atMillis(GYRO, 0),
                new FakeBatch().atMillis(ACCEL, 1),
                new FakeBatch().atMillis(ACCEL, 2).atMillis(GYRO, 2));

        assertThat(column(4)).containsExactly("1.000000", "", "1.000000");
    }

    @Test
    void aStreamTurnedOnEndsTheRecordingAloud() throws IOException {
        try (var writer = RecordingWriter.create(file, false)) {
            writer.write(new FakeBatch().atMillis(ACCEL, 0, 10), ALL);

            assertThatIOException()
                    .isThrownBy(() ->
                            writer.write(new FakeBatch().atMillis(ACCEL, 20, 30).atMillis(GYRO, 30), ALL))
                    .withMessageContainingAll("gyroscope", " 3 ");
            assertThat(column(0)).containsExactly("0.000000", "0.010000", "0.020000");
            assertThatIOException()
                    .isThrownBy(() -> writer.write(new FakeBatch().atMillis(ACCEL, 40), ALL))
                    .withMessageContaining("closed");
        }
    }

    @Test
    void aValueThatIsNoNumberIsNotWrittenAsZero() {
        assertThatIOException()
                .isThrownBy(() -> record(new FakeBatch().add(GYRO, 0, 1, Double.NaN, 3)))
                .withMessageContainingAll("gyroscope", "NaN");
    }

    @Test
    void anInvalidMagnetometerAxisIsAnEmptyCellAndTheRecordingGoesOn() throws IOException {
        record(new FakeBatch()
                .add(MAG, 0, 1, Double.NaN, 3)
                .add(MAG, 1_000_000, Double.NaN, Double.NaN, Double.NaN)
                .add(MAG, 2_000_000, 1, 2, 3));

        assertThat(Files.readString(file)).isEqualTo("""
                time_s,mx_ut,my_ut,mz_ut,lost
                0.000000,1.0000,,3.0000,0
                0.001000,,,,0
                0.002000,1.0000,2.0000,3.0000,0
                """);
        assertThat(Recordings.rows(file)).extracting(row -> row.mag() != null).containsExactly(false, false, true);
    }

    @Test
    void aGapOfTheSlowerMagnetometerAloneCostsNoRow() throws IOException {
        var writer = record(
                new FakeBatch().atMillis(ACCEL, 0, 10, 20).atMillis(MAG, 0).rate(MAG, 50),
                new FakeBatch().atMillis(ACCEL, 30, 40).gap(MAG, 1).rate(MAG, 50),
                new FakeBatch()
                        .atMillis(ACCEL, 50, 60)
                        .gap(MAG, 1)
                        .atMillis(MAG, 60)
                        .rate(MAG, 50));

        assertThat(column(7)).hasSize(7).containsOnly("0");
        assertThat(writer.lostSamples(MAG)).isEqualTo(2);
    }

    @Test
    void anEstimateThatIsTooHighCostsNoRowWhileAnotherStreamFillsThemAll() throws IOException {
        record(
                new FakeBatch().atMillis(ACCEL, 0, 10, 20).atMillis(MAG, 0),
                new FakeBatch().atMillis(ACCEL, 30).gap(MAG, 3).atMillis(MAG, 30));

        assertThat(column(7)).containsExactly("0", "0", "0", "0");
    }

    @Test
    void aGapOfAFasterMagnetometerCostsTheRowsThatNoOtherStreamFilled() throws IOException {
        var writer = record(
                new FakeBatch().atMillis(ACCEL, 0, 20).rate(ACCEL, 50).atMillis(MAG, 0),
                new FakeBatch().atMillis(ACCEL, 40).rate(ACCEL, 50).gap(MAG, 3).atMillis(MAG, 40));

        assertThat(writer.lost()).as("the instants 10 and 30").isEqualTo(2);
    }

    @Test
    @Tag("thorough")
    void everyStepOfTheFinestRangesReadsBackWithinOnePercent() throws IOException {
        double accelStep = 9.80665 / 16_384;
        double gyroStep = Math.toRadians(1 / 262.4);
        var batch = new FakeBatch();
        for (int count = -32_768; count < 32_768; count++) {
            batch.add(ACCEL, count * 1000L, count * accelStep, 0, 0).add(GYRO, count * 1000L, 0, 0, count * gyroStep);
        }
        record(batch);

        double worstSteps = 0;
        int count = -32_768;
        try (var reader = RecordingReader.open(file)) {
            for (; reader.next(); count++) {
                worstSteps = Math.max(worstSteps, Math.abs(reader.value(ACCEL, 0) / accelStep - count));
                worstSteps = Math.max(worstSteps, Math.abs(reader.value(GYRO, 2) / gyroStep - count));
            }
        }
        assertThat(count).isEqualTo(32_768);
        assertThat(worstSteps).isCloseTo(0, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "ar-EG", "tr-TR"})
    void writesTheSameInAnyLocale(String language) throws IOException {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            record(new FakeBatch().atMillis(ACCEL, 1500));
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(Files.readAllLines(file).get(1)).isEqualTo("1.500000,1.00000,2.00000,3.00000,0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.csv", "out.csv.gz", "OUT.CSV.GZ"})
    void aFileThatIsNeverClosedLacksLessThanASecond(String name) throws IOException {
        file = folder.resolve(name);
        try (var writer = RecordingWriter.create(file, false)) {
            writer.write(
                    new FakeBatch()
                            .atMillis(
                                    ACCEL,
                                    LongStream.range(0, 35).map(i -> 100 * i).toArray()),
                    ALL);

            assertThat(Recordings.rows(file)).hasSizeBetween(26, 35);
        }
        assertThat(Recordings.rows(file)).hasSize(35);
        assertThat(Files.readAllBytes(file)[0]).isEqualTo(name.equals("out.csv") ? (byte) 't' : 0x1F);
    }

    @Test
    void anInterruptedThreadStillFinishesTheFile() throws IOException {
        Thread.currentThread().interrupt();
        try {
            record(new FakeBatch().atMillis(ACCEL, 0, 10));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(column(0)).hasSize(2);
    }

    @Test
    void refusesToOverwriteUnlessAsked() throws IOException {
        Files.writeString(file, "precious");

        assertThatThrownBy(() -> RecordingWriter.create(file, false))
                .isInstanceOf(FileAlreadyExistsException.class)
                .hasMessageContaining(file.toString());
        assertThat(file).hasContent("precious");
    }

    @Test
    void overwritesOnlyOnceThereIsARow() throws IOException {
        String old = "precious".repeat(100);
        Files.writeString(file, old);

        try (var writer = RecordingWriter.create(file, true)) {
            writer.write(new FakeBatch().on(ACCEL), ALL);
        }
        assertThat(file).hasContent(old);

        try (var writer = RecordingWriter.create(file, true)) {
            writer.write(new FakeBatch().atMillis(ACCEL, 0), ALL);
        }
        assertThat(file).hasContent("time_s,ax_mps2,ay_mps2,az_mps2,lost\n0.000000,1.00000,2.00000,3.00000,0\n");
    }

    @Test
    void leavesNoFileIfNoRowCame() throws IOException {
        record();

        assertThat(file).doesNotExist();
    }

    @Test
    void aBadPathFailsBeforeAnySample() {
        assertThatIOException()
                .isThrownBy(() -> RecordingWriter.create(folder, true))
                .withMessageContaining(folder.toString());
        assertThatIOException()
                .isThrownBy(() -> RecordingWriter.create(folder.resolve("absent/out.csv"), false))
                .withMessageContaining(folder.toString());
    }

    private RecordingWriter record(FakeBatch... batches) throws IOException {
        try (var writer = RecordingWriter.create(file, false)) {
            for (FakeBatch batch : batches) {
                writer.write(batch, ALL);
            }
            return writer;
        }
    }

    private List<String> column(int index) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1)[index])
                .toList();
    }
}
