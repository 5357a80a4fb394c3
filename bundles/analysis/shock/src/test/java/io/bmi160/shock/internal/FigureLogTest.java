package io.bmi160.shock.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.shock.Capture;
import io.bmi160.shock.internal.FigureLog.Entry;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FigureLogTest {
    private static final long MOST_BYTES = 10_000;

    @TempDir
    Path state;

    private CaptureFolder folder;
    private Path file;

    @BeforeEach
    void name() {
        folder = new CaptureFolder(new StateDirectory(state), "imu0");
        file = state.resolve("figures.log");
    }

    /** The wall clock runs backwards. */
    private static Entry entry(int number, int peakMps2) {
        return new Entry(
                number,
                Summary.parse(Instant.ofEpochSecond(1_000_000 - number) + ",threshold," + peakMps2
                        + ",0.04,1,0.01,2,2,false,false,0,,"));
    }

    private long add(int number, int peakMps2) throws IOException {
        return folder.log.add(List.of(entry(number, peakMps2)), 0, MOST_BYTES, false);
    }

    private List<Double> peaks(int most) throws IOException {
        return new CaptureList(folder).captures(most).map(Capture::peakMps2).toList();
    }

    @Test
    void withinItsSizeItKeepsTheWorstAndTheNewestAndCountsTheRest() throws IOException {
        long dropped = 0;
        for (int number = 1; number <= 1000; number++) {
            dropped += add(number, number == 1 ? 150 : number == 500 ? 120 : number > 900 ? 26 : 30);
            assertThat(Files.size(file)).isLessThanOrEqualTo(MOST_BYTES);
        }

        assertThat(peaks(1000)).startsWith(150.0, 120.0).endsWith(26.0).hasSize(1000 - (int) dropped);
        assertThat(new CaptureList(folder).dropped).isEqualTo(dropped).isLessThan(920);
    }

    @Test
    void aShortListHasTheWorstAndTheNewest() throws IOException {
        folder.log.add(
                IntStream.of(1, 2, 3, 4, 5).mapToObj(i -> entry(i, 100 - i)).toList(), 0, MOST_BYTES, false);

        assertThat(peaks(3)).containsExactly(99.0, 98.0, 95.0);
    }

    @Test
    void aTornLineIsCountedAndCostsNoOtherAndADoubledOneComesOnce() throws IOException {
        add(1, 31);
        add(2, 32);
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length - 12));
        Files.write(file, new byte[100], APPEND);
        add(3, 33);
        add(3, 33);

        assertThat(peaks(10)).containsExactly(31.0, 33.0);
        assertThat(new CaptureList(folder).dropped).isEqualTo(1);
    }

    @Test
    void aNewerFormatIsNamedAndLeftAlone() throws IOException {
        CRC32 crc = new CRC32();
        crc.update("format.version=2,more".getBytes(US_ASCII));
        String newer = String.format(Locale.ROOT, "format.version=2,more,%08x", crc.getValue());
        Files.writeString(file, newer);

        assertThatThrownBy(() -> folder.log.add(List.of(entry(1, 30)), 1, MOST_BYTES, false))
                .hasMessageContaining("format version 2");
        assertThat(file).hasContent(newer);
    }
}
