package io.bmi160.simulator;

import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.PowerMode;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.InterruptPin;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PowerAndFifoOptionsTest {
    static List<Integer> lowPowerSettings() {
        List<Integer> settings = new ArrayList<>();
        for (int rate = 1; rate <= 10; rate++) {
            for (int averaging = 0; averaging <= Math.min(7, 11 - rate); averaging++) {
                settings.add(0x80 | averaging << 4 | rate);
            }
        }
        return settings;
    }

    @ParameterizedTest
    @MethodSource("lowPowerSettings")
    void readingThroughNormalModeLosesNoSampleInLowPower(int conf) {
        int periodTicks = 1 << (16 - (conf & 0x0F));
        Host host = Host.of(quiet()).setAll(0x40, conf, 0x47, 0x50, 0x7E, 0x12).waitMicros(4_000);
        host.set(0x7E, 0x11).waitMicros(4_000).afterGrid(periodTicks).drain();
        int before = host.sensortime() / periodTicks;
        List<String> frames = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
            host.set(0x7E, 0x12).waitMicros(4_000).afterGrid(periodTicks).afterGrid(periodTicks);
            assertThat(host.get(0x03)).isEqualTo(0x20);
            frames.addAll(host.set(0x7E, 0x11)
                    .waitMicros(4_000)
                    .afterGrid(periodTicks)
                    .drain());
        }
        assertThat(frames).hasSize(host.sensortime() / periodTicks - before).containsOnly("84 " + Host.ACCEL);
        assertThat(host.get(0x02)).isZero();
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void theTimeInEachModeIsKeptAcrossResets() {
        Host host = Host.of(quiet()).set(0x40, 0x88).untilMillis(100).write(0x7E, 0x12);
        host.untilMillis(1000).write(0x40, 0x28).untilMillis(1500).softReset().untilMillis(2000);
        assertThat(List.of(PowerMode.values()))
                .map(mode -> Math.round(host.chip.timeIn(StreamType.ACCEL, mode).toNanos() / 1e5) / 10.0)
                .containsExactly(604.1, 500.0, 895.9, 0.0);
        assertThat(host.chip.timeIn(StreamType.GYRO, PowerMode.SUSPEND)).hasSeconds(2);
    }

    @Test
    void fastStartUpMakesNoDataKeepsTheLastAndEndsIn10Ms() {
        Host host = Host.of(quiet())
                .accelOn()
                .gyroOn()
                .frames(1)
                .set(0x7E, 0x17)
                .frames(2)
                .fifo(0x90)
                .frames(3);
        assertThat(host.fifoLength()).isZero();
        assertThat(host.hex(0x0C, 6)).isEqualTo(Host.GYRO);
        assertThat(host.write(0x7E, 0x15).waitMicros(9_990).get(0x03)).isEqualTo(0x1C);
        assertThat(host.waitMicros(10).get(0x03)).isEqualTo(0x14);
        assertThat(host.frames(1).drain()).containsExactly("88 " + Host.GYRO);
        assertThat(host.complaints()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void downsamplingDividesTheOutputRateOrTheInternalOne(int downs) {
        for (boolean filtered : new boolean[] {false, true}) {
            Host host = Host.of(quiet()).accelOn().gyroOn();
            host.setAll(0x40, 0x2A, 0x42, 0x2B, 0x45, downs * 0x11 | (filtered ? 0x88 : 0), 0x47, 0xD0);
            long accel = host.untilMillis(1001).chip.made(StreamType.ACCEL);
            long gyro = host.chip.made(StreamType.GYRO);
            // 1.28 s holds a whole number of every period.
            host.untilMillis(2281);
            assertThat(host.chip.made(StreamType.ACCEL) - accel).isEqualTo((filtered ? 512 : 2048) >> downs);
            assertThat(host.chip.made(StreamType.GYRO) - gyro).isEqualTo((filtered ? 1024 : 8192) >> downs);
            assertThat(host.complaints()).isEmpty();
        }
    }

    @Test
    void headerlessFramesHoldAllThreeSensorsOnceDownsamplingMatchesTheirRates() {
        Host host = Host.of(quiet()).accelOn().gyroOn().setAll(0x42, 0x29, 0x45, 0x49);
        new MagHost(host).on().stream(8, 0x03).frames(3).fifo(0xE0).frames(2);
        assertThat(host.fifoLength()).isEqualTo(40);
        String mag = host.hex(0x04, 8);
        assertThat(host.hex(0x24, 42)).endsWith(String.join(" ", mag, Host.GYRO, Host.ACCEL, "00 80"));
        assertThat(host.frames(60).fifoLength())
                .as("51 frames, and no skip frame")
                .isEqualTo(1020);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void dataReadyKeepsTheOutputRateWhateverTheFifoTakes() throws Exception {
        Host host =
                Host.of(quiet().interruptLine(InterruptPin.INT1, false, false)).gyroOn();
        host.setAll(0x45, 0x80, 0x47, 0x90, 0x51, 0x10, 0x56, 0x80, 0x53, 0x0A).untilMillis(101);
        try (var lines = host.chip.interrupts().open()) {
            for (long millis = 110; millis <= 150; millis += 10) {
                lines.await(Long.MAX_VALUE);
                assertThat(host.now()).isCloseTo(millis * 1_000_000, within(1L));
                host.drain();
                assertThat(host.chip.pinIsHigh(InterruptPin.INT1))
                        .as("the FIFO is not DATA")
                        .isTrue();
            }
        }
    }
}
