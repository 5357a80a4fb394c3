package io.bmi160.itests.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingReader;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StoredRecordingsIT {
    private static final Map<StreamType, String> COLUMNS =
            Map.of(StreamType.ACCEL, "a%c_mps2", StreamType.GYRO, "g%c_radps", StreamType.MAG, "m%c_ut");

    /** Shock captures are among them. */
    static List<Path> recordings() throws IOException {
        return Stored.files("**.{csv,csv.gz}");
    }

    @ParameterizedTest
    @MethodSource("recordings")
    void everyCellIsRead(Path file) throws IOException {
        List<List<String>> rows = cells(file);
        List<String> header = rows.get(0);
        assertThat(rows).hasSizeGreaterThan(2);

        try (RecordingReader reader = RecordingReader.open(file)) {
            for (List<String> row : rows.subList(1, rows.size())) {
                assertThat(reader.next()).isTrue();
                assertThat(reader.timeNanos())
                        .isEqualTo(new BigDecimal(row.get(header.indexOf("time_s")))
                                .movePointRight(9)
                                .longValueExact());
                assertThat(reader.lost()).isEqualTo(Long.parseLong(row.get(header.indexOf("lost"))));
                COLUMNS.forEach((stream, name) -> {
                    for (int axis = 0; axis < 3; axis++) {
                        int column = header.indexOf(String.format(name, "xyz".charAt(axis)));
                        String cell = column < 0 ? "" : row.get(column);
                        assertThat(reader.hasValue(stream)).isEqualTo(!cell.isEmpty());
                        if (!cell.isEmpty()) {
                            assertThat(reader.value(stream, axis)).isCloseTo(Double.parseDouble(cell), within(1e-9));
                        }
                    }
                });
            }
            assertThat(reader.next()).isFalse();
        }
    }

    private static List<List<String>> cells(Path file) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                InputStream text = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
            return new String(text.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> List.of(line.split(",", -1)))
                    .toList();
        }
    }
}
