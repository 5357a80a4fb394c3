package io.bmi160.recording;

import static io.bmi160.api.StreamType.ACCEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.OutputFile;
import io.bmi160.recording.Recordings.ReadRow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FullDiskTest {
    @TempDir
    Path folder;

    /** In plain text the header has 36 bytes, and each of the first rows 35. */
    @ParameterizedTest
    @CsvSource({"out.csv, 71, 1", "out.csv, 105, 1", "out.csv, 106, 2", "out.csv, 5000, 141", "out.csv.gz, 2000, 100"})
    void leavesWholeRowsAndCountsThem(String name, int freeBytes, int leastRows) throws IOException {
        Path file = folder.resolve(name);
        var writer = new RecordingWriter(name, new SmallDisk(open(file, false), freeBytes));

        var failure = assertThatIOException().isThrownBy(() -> writeEveryOtherSample(writer));
        writer.close();

        List<ReadRow> rows = Recordings.rows(file);
        failure.withMessageContainingAll(name, "No space left on device", " " + rows.size() + " ");
        assertThat(rows).hasSizeGreaterThanOrEqualTo(leastRows).hasSize((int) writer.rows());
        assertThat(rows).extracting(ReadRow::lost).containsOnly(1L);
        assertThat(writer.lost()).isEqualTo(rows.size());
    }

    @Test
    void leavesNoFileIfNotEvenTheHeaderFits() throws IOException {
        Path file = folder.resolve("out.csv");
        var writer = new RecordingWriter("out.csv", new SmallDisk(open(file, false), 20));

        assertThatIOException()
                .isThrownBy(() -> writeEveryOtherSample(writer))
                .withMessageContaining("No space left on device");
        assertThat(file).doesNotExist();
    }

    @Test
    void aDiskThatFillsWithTheLastRowsFailsTheClose() throws IOException {
        var writer = new RecordingWriter("out.csv", new SmallDisk(open(folder.resolve("out.csv"), false), 80));
        writer.write(new FakeBatch().atMillis(ACCEL, 0, 10), Long.MAX_VALUE);

        assertThatIOException().isThrownBy(writer::close).withMessageContaining("No space left on device");
        assertThat(writer.rows()).isEqualTo(1);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void passesOnTheKernelsCause() throws IOException {
        try (var writer = RecordingWriter.create(Path.of("/dev/full"), true)) {
            var failure = assertThatIOException().isThrownBy(() -> writeEveryOtherSample(writer));

            // The kernel's words depend on the locale.
            failure.withMessageContainingAll(
                    "/dev/full", failure.actual().getCause().getMessage(), "free space");
            assertThat(writer.rows()).isZero();
        }
    }

    private static void writeEveryOtherSample(RecordingWriter writer) throws IOException {
        for (int millis = 0; millis < 60_000; millis += 10) {
            writer.write(new FakeBatch().gap(ACCEL, 1).atMillis(ACCEL, millis), Long.MAX_VALUE);
        }
    }

    /** Like a real disk, it takes the bytes that fit before it fails. */
    private record SmallDisk(OutputFile file, int capacityBytes) implements OutputFile {
        @Override
        public void append(byte[] bytes) throws IOException {
            int fitting = (int) Math.min(bytes.length, capacityBytes - size());
            file.append(Arrays.copyOf(bytes, fitting));
            if (fitting < bytes.length) {
                throw new IOException("No space left on device");
            }
        }

        @Override
        public long size() throws IOException {
            return file.size();
        }

        @Override
        public void truncate(long size) throws IOException {
            file.truncate(size);
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }

    private static OutputFile open(Path file, boolean overwrite) throws IOException {
        return CallerFiles.local().create(file.toString(), overwrite);
    }
}
