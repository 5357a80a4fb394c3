package io.bmi160.driver.fifo;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusType;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.support.config.CheckedConfig;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A frame has a header of one byte, 6 bytes for each of the two sensors, and 8 for the magnetometer. */
class FifoLoadTest {
    @ParameterizedTest
    @CsvSource({
        "100, 0, 0, 7, 700, 70",
        "0, 100, 0, 7, 700, 70",
        "0, 0, 100, 9, 900, 90",
        "200, 100, 0, 13, 2000, 200",
        "200, 100, 25, 21, 2200, 200"
    })
    void theBytesFollowFromTheRates(
            int accelHz, int gyroHz, int magHz, int frameBytes, int bytesPerSecond, int certainIn100Millis) {
        FifoLoad load = new FifoLoad(settings(accelHz, gyroHz, false), magHz);

        assertThat(load.frameBytes()).isEqualTo(frameBytes);
        assertThat(load.bytesPerSecond()).isEqualTo(bytesPerSecond);
        assertThat(load.bytesWithin(100_000_000)).isEqualTo(certainIn100Millis);
        assertThat(load.halfFullNanos()).isEqualTo(512_000_000_000L / bytesPerSecond);
    }

    @Test
    void fewerBytesAreLighterAndSoAreHeaders() {
        FifoLoad load = new FifoLoad(settings(100, 100, false));

        assertThat(load.isLighterThan(new FifoLoad(settings(200, 100, false)))).isTrue();
        assertThat(load.isLighterThan(new FifoLoad(settings(100, 100, true)))).isTrue();
        assertThat(load.isLighterThan(new FifoLoad(settings(50, 100, false)))).isFalse();
        assertThat(load.isLighterThan(load)).isFalse();
    }

    /** Of a read of 32 bytes and its 3 of addressing, 26 are whole frames. So 20.8 kB/s are 90 % of 280 kHz. */
    @ParameterizedTest
    @CsvSource({"275000, false", "285000, true"})
    void shortReadsWasteTheirAddressingAndTheFrameThatTheyCut(int speedHz, boolean carries) {
        String refusal = new FifoLoad(settings(1600, 1600, false)).whyTooMuchFor(new I2c(speedHz, 32));

        assertThat(refusal == null).as(refusal).isEqualTo(carries);
    }

    /** At 100 kHz the 13 bytes from the counter to the fill level take 1.17 ms, and a clock may be 6 % fast. */
    @ParameterizedTest
    @CsvSource({"400, true", "800, false"})
    void withoutHeadersTheStatusMustFitBetweenTwoSamples(int rateHz, boolean carries) {
        String refusal = new FifoLoad(settings(rateHz, 0, true)).whyTooMuchFor(new I2c(100_000, 4096));

        assertThat(refusal).isEqualTo(carries ? null : FifoLoad.TOO_SLOW_WITHOUT_HEADERS);
    }

    /** A byte takes 90 µs at 100 kHz, which is two whole ticks. */
    @Test
    void aSlowBusMakesASampleSeemLater() {
        assertThat(FifoLoad.lateTicks(90_000)).isEqualTo(FifoLoad.lateTicks(0) + 2);
    }

    private static DriverSettings settings(int accelHz, int gyroHz, boolean headerless) {
        Map<String, Object> keys =
                Map.of("accel.rate.hz", accelHz, "gyro.rate.hz", gyroHz, "fifo.headerless", headerless);
        return new CheckedConfig<>(keys, DriverSettings::new).settings();
    }

    private record I2c(int speedHz, int maxReadBytes) implements BusConnection {
        @Override
        public BusType type() {
            return BusType.I2C;
        }

        @Override
        public void transfer(byte[] write, int writeLength, byte[] read, int readLength) {
            throw new AssertionError("A load is judged without a transfer");
        }

        @Override
        public void close() {}
    }
}
