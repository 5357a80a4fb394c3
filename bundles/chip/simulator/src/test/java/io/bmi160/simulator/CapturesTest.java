package io.bmi160.simulator;

import static io.bmi160.simulator.Host.G;
import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Vector3;
import io.bmi160.api.bus.BusType;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Bytes that real chips gave, and that the simulator must be able to give. */
class CapturesTest {
    private static Motion counts(int gx, int gy, int gz, int ax, int ay, int az) {
        double radps = Math.toRadians(2000) / 32768;
        double mps2 = G / 16384;
        return Motion.constant(
                new Vector3(ax * mps2, ay * mps2, az * mps2), new Vector3(gx * radps, gy * radps, gz * radps));
    }

    /** From the README of Roborock-OpenSource/Cullinan, whose example had set 0x40 to 0x29. */
    @ParameterizedTest
    @EnumSource(
            value = BusType.class,
            names = {"I2C", "SPI_4_WIRE"})
    void anIdleChipsRegisters(BusType bus) {
        Host host = Host.of(SimulatedChip.builder().bus(bus, 1_000_000));
        assertThat(host.get(0x40)).isEqualTo(0x28);
        host.set(0x40, 0x29);
        host.waitNanos((long) (2_914_159 * Host.TICK_NANOS) - host.now());
        assertThat(host.hex(0x00, 0x24)).isEqualTo("D1 21 " + "00 ".repeat(22) + "6F 77 2C 10 00 00 00 00 00 80 00 00");
        assertThat(host.hex(0x25, 0x5B))
                .isEqualTo("00 ".repeat(27)
                        + "29 03 28 00 0B 88 80 10 00 00 00 20 80 42 4C 00 "
                        + "00 00 00 00 00 00 00 00 00 00 07 30 81 0B C0 00 "
                        + "14 14 24 04 0A 18 48 08 11 00 00 00 00 00 00 00 "
                        + "00 00 00 00 51 96 09 00 00 00 15 03 00 00 00 00");
        assertThat(host.complaints()).isEmpty();
    }

    /** From the same README: a burst right after data-ready, three times running. */
    @Test
    void samplesAppearWhenTheCounterPassesAMultipleOfThePeriod() {
        Host host = Host.of(quiet().motion(counts(-2, -7, -3, -920, 587, 16524)));
        host.waitMicros(284_200_000).accelOn().gyroOn();
        for (String time : List.of("01 0D 6F", "01 0E 6F", "01 0F 6F")) {
            while ((host.get(0x1B) & 0x80) == 0 || host.sensortime() < 7_277_824) {
                host.read(host.sensortime() < 7_277_800 ? 0x12 : 0x00, 1);
                host.waitMicros(10);
            }
            assertThat(host.waitMicros(40).hex(0x0C, 15)).isEqualTo("FE FF F9 FF FD FF 68 FC 4B 02 8C 40 " + time);
        }
    }

    /** From the same README. */
    @Test
    void aTemperature() {
        Host host = Host.of(quiet().motion(SignalTest.atCelsius(33.3359)));
        assertThat(host.gyroOn().frames(1).hex(0x20, 2)).isEqualTo("AC 14");
    }

    /** From issue 49 of boschsensortec/BMI160_SensorAPI: reads of 31 bytes, with a frame arriving now and then. */
    @Test
    void theLengthMovesByWholeFrames() {
        Host host = Host.of(quiet()).accelOn().fifo(0x50).frames(103);
        List<Integer> lengths = new ArrayList<>();
        for (int read = 1; read <= 9; read++) {
            lengths.add(host.fifoLength());
            host.read(0x24, 31);
            host.frames(read % 4 == 0 ? 1 : 0);
        }
        assertThat(lengths).containsExactly(721, 693, 665, 637, 616, 588, 560, 532, 511);
    }

    /** From issue 1 of hanyazou/BMI160-Arduino. */
    @Test
    void aHeaderlessFrameAndAnEmptyFifo() {
        Host host = Host.of(quiet().motion(counts(-3, 0, -1, 11, 39, 16402)));
        host.accelOn().gyroOn().fifo(0xC0).frames(1);
        assertThat(host.hex(0x24, 12)).isEqualTo("FD FF 00 00 FF FF 0B 00 27 00 12 40");
        assertThat(host.hex(0x24, 4)).isEqualTo("00 80 00 80");
    }
}
