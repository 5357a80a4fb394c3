package io.bmi160.simulator;

import static io.bmi160.simulator.Host.ACCEL;
import static io.bmi160.simulator.Host.GYRO;
import static io.bmi160.simulator.Host.quiet;
import static io.bmi160.simulator.Host.quietI2c;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.StreamType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FifoTest {
    private static final String BOTH = "8C " + GYRO + " " + ACCEL;
    private static final String ACCEL_2G = "84 " + ACCEL;
    private static final String ACCEL_4G = "84 00 08 00 10 00 20";

    private static Host running(Quirk... quirks) {
        return Host.of(quiet(quirks)).accelOn().gyroOn();
    }

    @Test
    void aFrameHoldsGyroThenAccelAndTheEndMarkerFollows() {
        Host host = running().fifo(0xD0).frames(2);
        assertThat(host.fifoLength()).isEqualTo(26);
        assertThat(host.hex(0x24, 30)).isEqualTo(BOTH + " " + BOTH + " 80 00 80 00");
        assertThat(host.fifoLength()).isZero();
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void oneBurstGivesLengthAndData() {
        assertThat(running().fifo(0x50).frames(1).hex(0x22, 10)).isEqualTo("07 00 " + ACCEL_2G + " 80");
    }

    @Test
    void slowerSamplesCoincideWithFasterOnes() {
        Host host = running().set(0x42, 0x29).fifo(0xD0).frames(2);
        assertThat(host.drain()).containsExactly("88 " + GYRO, BOTH, "88 " + GYRO, BOTH);
    }

    @Test
    void theTimeFrameTellsWhenTheLastFrameWasRead() {
        Host host = Host.of(quietI2c(400_000)).accelOn().fifo(0x52).frames(10);
        assertThat(host.fifoLength()).isEqualTo(70);
        long lastFrameNanos = host.now() + (3 + 63) * 22_500;
        byte[] bytes = host.read(0x24, 76);
        assertThat(bytes[70]).isEqualTo((byte) 0x44);
        assertThat(Host.time(bytes, 71)).isEqualTo((int) (lastFrameNanos / Host.TICK_NANOS));
        assertThat(bytes[74]).isEqualTo((byte) 0x80);
    }

    @Test
    void framesThatArriveDuringABurstAreDeliveredInIt() {
        // 40 frames take 25 ms on this bus, in which two more arrive.
        Host host = Host.of(quietI2c(100_000)).accelOn().fifo(0x50).frames(40);
        assertThat(host.drain()).hasSize(42);
    }

    @Test
    void aCutFrameIsSentAgain() {
        Host host = running().fifo(0xD0).frames(1);
        assertThat(host.hex(0x24, 12)).isEqualTo(BOTH.substring(0, 35));
        assertThat(host.fifoLength()).isEqualTo(13);
        assertThat(host.drain()).containsExactly(BOTH);
    }

    @ParameterizedTest
    @CsvSource({"0x50, 146, 7", "0xD0, 78, 13"})
    void overflowDropsTheOldestAndASkipFrameCountsThem(int config, int fitting, int frameBytes) {
        Host host = running().fifo(config).frames(fitting);
        assertThat(host.fifoLength()).isEqualTo(fitting * frameBytes);
        assertThat(host.frames(5).fifoLength()).isEqualTo(fitting * frameBytes + 2);
        assertThat(host.hex(0x24, 1)).isEqualTo("40");
        assertThat(host.drain()).hasSize(fitting + 1).startsWith("40 05");
    }

    @Test
    void theSkipCountStopsAt255() {
        assertThat(running().fifo(0xD0).frames(400).hex(0x24, 3)).isEqualTo("40 FF 8C");
    }

    @Test
    void onABusTooSlowSkipFramesStandWhereFramesAreMissing() {
        // The x axis counts the samples, so a hole shows.
        Motion ramp = (seconds, mps2) -> mps2[0] = seconds * 1600 * Host.G / 16384;
        Host host = Host.of(quietI2c(100_000).motion(ramp)).accelOn().gyroOn();
        host.set(0x40, 0x2C).set(0x42, 0x2C).fifo(0xD0).frames(6);
        int expected = -1;
        int skipFrames = 0;
        for (int burst = 0; burst < 8; burst++) {
            for (byte[] frame : Host.split(host.read(0x24, 301))) {
                if (frame[0] == 0x40 && expected >= 0) {
                    expected += frame[1];
                    skipFrames++;
                } else if (frame[0] != 0x40) {
                    assertThat(expected).isIn(-1, Host.word(frame, 7));
                    expected = Host.word(frame, 7) + 1;
                }
            }
        }
        assertThat(skipFrames).isGreaterThan(8);
    }

    @ParameterizedTest
    @CsvSource({"0x40, 0x18, 01", "0x41, 0x05, 02", "0x42, 0x18, 04", "0x43, 0x01, 08", "0x45, 0x99, 05"})
    void aChangeFrameSaysWhatChanged(int address, int value, String bits) {
        Host host = running().fifo(0xD0).frames(1).set(address, value).frames(2);
        assertThat(host.drain()).startsWith(BOTH, "48 " + bits);
    }

    @Test
    void framesKeepTheScaleThatTheyWereMadeWith() {
        Host host = running().fifo(0x50).frames(1).set(0x41, 0x05).frames(2);
        assertThat(host.fifoLength()).isEqualTo(23);
        assertThat(host.drain()).containsExactly(ACCEL_2G, "48 02", ACCEL_4G, ACCEL_4G);
    }

    @Test
    void overflowCanLoseAChangeFrame() {
        Host host = running().fifo(0x50).frames(1).set(0x41, 0x05).frames(150);
        assertThat(host.drain()).startsWith("40 05", ACCEL_4G).doesNotContain("48 02");
    }

    @ParameterizedTest
    @CsvSource({
        "0x50, 0x88, 32",
        "0x50, 0xA8, 8",
        "0x50, 0x08, 512",
        "0x50, 0x38, 64",
        "0x90, 0x80, 2048",
        "0x90, 0x87, 16"
    })
    void downsamplingAndPreFilteredDataSetTheRate(int config, int downs, int expectedIn320Millis) {
        Host host = running().set(0x45, downs).fifo(config);
        StreamType type = config == 0x50 ? StreamType.ACCEL : StreamType.GYRO;
        long before = host.chip.made(type);
        assertThat(host.waitMicros(320_000).chip.made(type) - before).isEqualTo(expectedIn320Millis);
        assertThat(host.complaints()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0x40, 1020", "0xC0, 1020"})
    void headerlessOverflowLeavesNoTrace(int config, int fullBytes) {
        Host host = running().fifo(config).frames(200);
        assertThat(host.fifoLength()).isEqualTo(fullBytes);
        assertThat(host.hex(0x24, 6)).isEqualTo(config == 0x40 ? ACCEL : GYRO);
    }

    @ParameterizedTest
    @CsvSource({"0x50, 0x7E, 0xB0, 0", "0x50, 0x47, 0x40, 0", "0x40, 0x47, 0x80, 0", "0x50, 0x47, 0xD0, 21"})
    void whatEmptiesTheFifo(int config, int address, int value, int bytesLeft) {
        assertThat(running().fifo(config).frames(3).set(address, value).fifoLength())
                .isEqualTo(bytesLeft);
    }

    @Test
    void theFlagsFollowTheFillLevelOnceEnabled() {
        Host host = running().fifo(0xD0).frames(39);
        assertThat(host.set(0x51, 0x60).get(0x1D)).as("507 bytes").isZero();
        assertThat(host.frames(1).get(0x1D)).as("520 bytes").isEqualTo(0x40);
        assertThat(host.frames(36).get(0x1D)).as("36 bytes free").isEqualTo(0x40);
        assertThat(host.frames(1).get(0x1D)).as("23 bytes free").isEqualTo(0x60);
        assertThat(host.set(0x51, 0x00).get(0x1D)).isZero();
        host.set(0x51, 0x60).drain();
        assertThat(host.get(0x1D)).isZero();
    }

    @Test
    void inLowPowerItFillsAndIsReadInNormalMode() {
        Host host = Host.of(quiet()).set(0x40, 0x88).write(0x7E, 0x12).waitMicros(4_100);
        assertThat(host.get(0x03)).isEqualTo(0x20);
        List<String> frames = host.fifo(0x50).frames(3).accelOn().drain();
        assertThat(frames).containsExactly(ACCEL_2G, ACCEL_2G, ACCEL_2G);
        assertThat(host.complaints()).isEmpty();
    }
}
