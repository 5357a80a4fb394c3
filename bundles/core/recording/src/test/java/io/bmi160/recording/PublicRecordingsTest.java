package io.bmi160.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bmi160.recording.Recordings.ReadRow;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("thorough")
class PublicRecordingsTest {
    private final Path folder = Path.of(System.getProperty("recordings.dir", "recordings"));

    @BeforeEach
    void needsTheRecordings() {
        assumeTrue(Files.isDirectory(folder), "No public recordings in " + folder + "; set -Drecordings.dir");
    }

    /** The figures were computed with numpy. */
    @ParameterizedTest
    @CsvSource({"room1, 28122, 141.05, 10.044", "room6, 26281, 131.81, 9.816", "corridor4, 19218, 96.38, 9.899"})
    void realChipRecordingsGiveTheirReferenceFigures(String name, int count, double seconds, double meanMps2)
            throws IOException {
        List<ReadRow> rows = Recordings.rows(folder.resolve("bmi160/" + name + ".csv.gz"));

        assertThat(rows.size()).isEqualTo(count);
        assertThat(rows.get(count - 1).timeNanos() / 1e9).isCloseTo(seconds, within(0.005));
        assertThat(rows.stream().mapToDouble(row -> row.accel().magnitude()).sum() / count)
                .isCloseTo(meanMps2, within(0.0005));
    }

    @Test
    void everyRecordingYieldsARowForEachLine() throws IOException {
        List<Path> files;
        try (var all = Files.walk(folder.toRealPath())) {
            files = all.filter(file -> file.toString().endsWith(".csv.gz")).toList();
        }
        assertThat(files).isNotEmpty();
        for (Path file : files) {
            try (var in = new GZIPInputStream(Files.newInputStream(file))) {
                long lines = new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                        .lines()
                        .count();
                assertThat(Recordings.rows(file).size()).as(file.toString()).isEqualTo(lines - 1);
            }
        }
    }
}
