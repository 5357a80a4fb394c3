package io.bmi160.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.StreamType;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class FifoAccountingTest {
    /** The pauses are too short for a skip frame to saturate. */
    @Property(tries = 200, seed = "160")
    void everyFrameIsReadOnceOrSkipped(
            @ForAll Set<Quirk> quirks,
            @ForAll @IntRange(min = 100_000, max = 1_000_000) int hz,
            @ForAll @Size(max = 30) List<@IntRange(min = 2, max = 400) Integer> readLengths,
            @ForAll @IntRange(max = 50_000) int pauseMicros) {
        Host host = Host.of(Host.quietI2c(hz).quirks(quirks)).set(0x40, 0x2B).set(0x42, 0x2C);
        host.accelOn().gyroOn().fifo(0xD2);
        long accounted = 0;
        for (int length : readLengths) {
            host.set(0x41, length % 2 == 0 ? 0x05 : 0x08).waitMicros(pauseMicros);
            accounted += framesIn(host.read(0x24, length));
        }
        accounted += framesIn(host.set(0x47, 0x12).read(0x24, 1100));
        assertThat(accounted).isEqualTo(host.chip.made(StreamType.GYRO));
        assertThat(host.complaints()).isEmpty();
    }

    private static long framesIn(byte[] bytes) {
        return Host.split(bytes).stream()
                .mapToLong(frame -> frame[0] == 0x40 ? frame[1] & 0xFF : frame[0] < 0 ? 1 : 0)
                .sum();
    }
}
