package io.bmi160.simulator;

import static io.bmi160.simulator.Host.ACCEL;
import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.simulator.engine.Firings;
import io.bmi160.simulator.register.Variant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QuirksTest {
    @Test
    void theChipHasAVariantForEachQuirkAndAnEventForEachEngine() {
        assertThat(Arrays.toString(Variant.values())).isEqualTo(Arrays.toString(Quirk.values()));
        assertThat(Arrays.toString(Firings.Event.values())).isEqualTo(Arrays.toString(Engine.values()));
    }

    private record Probe(
            Function<Host, Object> observation,
            Object usually,
            Object withQuirk,
            UnaryOperator<SimulatedChip.Builder> wiring) {
        Probe(Function<Host, Object> observation, Object usually, Object withQuirk) {
            this(observation, usually, withQuirk, chip -> chip);
        }

        Probe onSlowI2c() {
            return new Probe(observation, usually, withQuirk, chip -> chip.bus(BusType.I2C, 10_000));
        }
    }

    @ParameterizedTest
    @EnumSource(Quirk.class)
    void eachSwitchGivesTheOtherAnswer(Quirk quirk) {
        Probe probe = probe(quirk);
        assertThat(probe.observation().apply(Host.of(probe.wiring().apply(quiet()))))
                .isEqualTo(probe.usually());
        assertThat(probe.observation().apply(Host.of(probe.wiring().apply(quiet(quirk)))))
                .isEqualTo(probe.withQuirk());
    }

    private static Probe probe(Quirk quirk) {
        return switch (quirk) {
            case TIME_FRAME_WHEN_EMPTY -> new Probe(h -> h.accelOn().fifo(0x52).hex(0x24, 1), "80", "44");
            case SKIP_FRAME_PASSES_CAPACITY -> new Probe(QuirksTest::lengthPassesCapacity, false, true);
            case LARGEST_FRAME_IS_21_BYTES ->
                new Probe(h -> h.accelOn().fifo(0x50).frames(150).hex(0x22, 4), "00 04 40 04", "F2 03 40 06");
            case FRAME_ENTERS_LATE -> new Probe(QuirksTest::samplesMissingOnTheirTick, 0, 20);
            case CHANGE_WAITS_FOR_SAMPLE ->
                new Probe(
                        h -> h.accelOn().fifo(0x50).set(0x41, 0x05).frames(2).drain(),
                        List.of("48 02", "84 00 08 00 10 00 20", "84 00 08 00 10 00 20"),
                        List.of("84 " + ACCEL, "48 02", "84 00 08 00 10 00 20"));
            case SEPARATE_CHANGE_FRAMES ->
                new Probe(
                        h -> h.accelOn()
                                .fifo(0x50)
                                .set(0x41, 0x05)
                                .set(0x40, 0x18)
                                .frames(1)
                                .hex(0x24, 4),
                        "48 03 84 00",
                        "48 02 48 01");
            case GARBAGE_AFTER_END -> new Probe(h -> h.accelOn().fifo(0x50).hex(0x24, 2), "80 00", "80 84");
            case HEADERLESS_END_SWAPPED ->
                new Probe(h -> h.accelOn().fifo(0x40).hex(0x24, 4), "00 80 00 80", "80 00 80 00");
            case WATERMARK_AT_EQUALITY ->
                new Probe(
                        h -> h.accelOn()
                                .set(0x46, 7)
                                .set(0x51, 0x40)
                                .fifo(0x50)
                                .frames(4)
                                .get(0x1D),
                        0,
                        0x40);
            case FIFO_READABLE_IN_FAST_STARTUP ->
                new Probe(
                        h -> h.gyroOn()
                                .fifo(0x90)
                                .frames(1)
                                .set(0x7E, 0x17)
                                .frames(2)
                                .hex(0x24, 3),
                        "88 88 88",
                        "88 00 01");
            case SOFT_RESET_KEEPS_SENSORTIME ->
                new Probe(h -> h.waitMicros(10_000_000).softReset().sensortime() / 25_600, 0, 10);
            case STANDING_ERROR_RETURNS ->
                new Probe(
                        h -> List.of(
                                h.set(0x40, 0x21).get(0x02),
                                h.get(0x02),
                                h.set(0x40, 0x28).get(0x02)),
                        List.of(2, 0, 0),
                        List.of(2, 2, 0));
            case LONG_AVERAGING_IS_ERROR ->
                new Probe(
                        h -> List.of(
                                h.set(0x40, 0xC8).accelOn().fifo(0x50).frames(1).get(0x02), h.fifoLength()),
                        List.of(0, 7),
                        List.of(2, 0));
            case GYRO_HIDES_LOW_POWER ->
                new Probe(
                        h -> h.gyroOn()
                                .set(0x40, 0x88)
                                .set(0x7E, 0x12)
                                .frames(2)
                                .get(0x03),
                        0x24,
                        0x14);
            case SLOW_SUSPEND ->
                new Probe(
                        h -> List.of(
                                h.gyroOn().set(0x7E, 0x14).get(0x03),
                                h.waitMicros(80_000).get(0x03)),
                        List.of(0, 0),
                        List.of(4, 0));
            case INTERRUPT_RESET_RESTARTS_TIMERS ->
                new Probe(
                        h -> h.accelOn()
                                .setAll(0x5F, 0x04, 0x62, 0x01, 0x52, 0x07)
                                .untilMillis(2000)
                                .set(0x7E, 0xB1)
                                .untilMillis(4000)
                                .firedMillis(Engine.NO_MOTION),
                        List.of(2560.0),
                        List.of(3840.0));
            case NO_MOTION_REPEATS ->
                new Probe(
                        h -> h.accelOn()
                                .setAll(0x62, 0x01, 0x52, 0x07)
                                .untilMillis(4000)
                                .chip
                                .fired(Engine.NO_MOTION),
                        1L,
                        3L);
            case ORIENTATION_AND_FLAT_LATCH ->
                new Probe(
                        h -> h.accelOn()
                                .setAll(0x54, 0x0F, 0x50, 0x40)
                                .frames(10)
                                .get(0x1C),
                        0x00,
                        0x40);
            case SHORT_SIGNIFICANT_MOTION_TIMES ->
                new Probe(QuirksTest::millisOfSignificantMotion, List.of(3100.0), List.of(2660.0));
            case SECONDARY_ERRORS_ARE_SILENT -> new Probe(h -> unplugged(h).get(0x02) & 0x20, 0x20, 0);
            case FAILED_MAG_READ_KEEPS_DATA -> new Probe(h -> unplugged(h).word(0x0A) == 0, true, false);
            case FAILED_MAG_READ_GIVES_NO_SAMPLE ->
                new Probe(h -> unplugged(h).fifo(0x30).frames(2).fifoLength(), 18, 0);
            case MAG_DATA_MODE_IGNORES_BURST ->
                new Probe(h -> new MagHost(h).on().stream(8, 0x02).frames(2).word(0x0A) == 0, true, false);
            case MAG_SUSPEND_KEEPS_SETTINGS ->
                new Probe(
                        h -> new MagHost(h)
                                .on()
                                .write(0x51, 7)
                                .write(0x4B, 0)
                                .on()
                                .get(0x51),
                        0,
                        7);
            case MAG_TRIGGER_RESTARTS_MEASUREMENT ->
                // 9.79 ms after the first trigger, and 5 ms or so after the second.
                new Probe(
                        h -> new MagHost(h)
                                        .on()
                                        .preset(4, 14)
                                        .write(0x4C, 2)
                                        .pause(4_000)
                                        .write(0x4C, 2)
                                        .pause(5_000)
                                        .get(0x48)
                                & 1,
                        1,
                        0);
            case STEP_COUNT_CLEARS_WHEN_DISABLED ->
                new Probe(h -> List.of(stepCountAfter(h, 0x0B), stepCountAfter(h, 0x03)), List.of(0, 9), List.of(9, 0));
            case SLOW_GYRO_COMPENSATION ->
                new Probe(
                        h -> h.gyroOn()
                                        .setAll(0x69, 0x40, 0x7E, 0x03)
                                        .waitMicros(250_000)
                                        .get(0x1B)
                                & 0x08,
                        0x08,
                        0);
            case SELF_TEST_SIGN_AS_IN_DATASHEET ->
                new Probe(
                        h -> h.accelOn()
                                        .setAll(0x40, 0x2C, 0x41, 0x08, 0x6D, 0x0D)
                                        .frames(6)
                                        .word(0x12)
                                > 0,
                        false,
                        true);
            case GYRO_SELF_TEST_MISSES_DEAD_AXIS -> new Probe(QuirksTest::gyroPassesWithDeadAxis, false, true);
            case TAG_IGNORES_EDGE_BIT ->
                new Probe(
                        h -> withInt1High(h)
                                .accelOn()
                                .set(0x53, 0x01)
                                .fifo(0x58)
                                .frames(1)
                                .hex(0x24, 1),
                        "84",
                        "85");
            case PMU_TRIGGER_ACTS_ON_CHANGE_ONLY ->
                new Probe(
                        h -> withInt1High(h)
                                .setAll(0x53, 0x02, 0x6C, 0x08)
                                .frames(10)
                                .get(0x03),
                        0x04,
                        0x00);
            case PMU_TRIGGER_DROPS_COMMANDS ->
                new Probe(
                        h -> withInt1High(h.setAll(0x53, 0x02, 0x54, 0x10, 0x6C, 0x08))
                                .accelOn()
                                .hex(0x02, 2),
                        "00 10",
                        "40 00");
            case PMU_INTERRUPT_ON_SLEEP_TOO ->
                new Probe(h -> withInt1High(h.gyroOn().setAll(0x6C, 0x42)).get(0x1C), 0x00, 0x08);
            // At 10 kHz a byte takes 23.04 ticks, and a frame has seven.
            case TIME_FRAME_LATCHED_LATE -> new Probe(QuirksTest::bytesBeforeTheTimeIsLatched, 0L, 7L).onSlowI2c();
            case SENSORTIME_TEARS ->
                new Probe(h -> List.of(tears(h, 0x17), tears(h, 0x18)), List.of(false, false), List.of(false, true))
                        .onSlowI2c();
            case SLOW_SPI_SELECTION ->
                new Probe(
                        h -> {
                            h.write(0x7E, 0xB6).waitMicros(1000).read(0x7F, 1);
                            return List.of(h.get(0x00), h.waitMicros(150).get(0x00));
                        },
                        List.of(0xD1, 0xD1),
                        List.of(0xFF, 0xD1));
            case STEP_COUNTER_NEEDS_DETECTOR ->
                new Probe(
                        h -> {
                            h.chip.setMotion(Motion.walk(2, 1, 20));
                            return h.accelOn()
                                    .set(0x7B, 0x0B)
                                    .untilMillis(20_000)
                                    .word(0x78);
                        },
                        20,
                        0);
            case COMPENSATION_STOPS_DATA ->
                new Probe(
                        h -> {
                            h.accelOn().set(0x69, 0x3D).set(0x7E, 0x03).read(0x12, 6);
                            return List.of(
                                    h.frames(5).get(0x1B) & 0x88, h.frames(25).get(0x1B) & 0x88);
                        },
                        List.of(0x80, 0x88),
                        List.of(0x00, 0x88));
            case FILTERS_SETTLE_SLOWLY ->
                new Probe(
                        h -> List.of(
                                h.accelOn().frames(4).hex(0x12, 6).equals(ACCEL),
                                h.frames(2).hex(0x12, 6).equals(ACCEL),
                                h.set(0x40, 0x18).frames(6).hex(0x12, 6).equals(ACCEL),
                                h.frames(2).hex(0x12, 6).equals(ACCEL)),
                        List.of(true, true, true, true),
                        List.of(false, true, false, true));
            // The host looks two ticks after the sample, and again two ticks later.
            case FRAME_TAKES_TICKS ->
                new Probe(
                        h -> List.of(
                                h.accelOn().fifo(0x50).frames(1).fifoLength(),
                                h.waitMicros(78).fifoLength()),
                        List.of(7, 7),
                        List.of(0, 7));
            case SENSORTIME_STEPS_AT_START ->
                new Probe(h -> h.accelOn().gyroOn().untilMillis(1000.02).sensortime(), 25_600, 25_728);
            case SLOW_RC_OSCILLATOR -> new Probe(h -> h.untilMillis(1000.02).sensortime(), 25_600, 23_808);
            case FIFO_LENGTH_ZERO_IN_LOW_POWER ->
                new Probe(
                        h -> List.of(
                                h.set(0x40, 0x88)
                                        .set(0x7E, 0x12)
                                        .frames(1)
                                        .fifo(0x50)
                                        .frames(2)
                                        .fifoLength(),
                                h.accelOn().fifoLength()),
                        List.of(14, 14),
                        List.of(0, 14));
            case SPURIOUS_ERROR_CODE ->
                new Probe(h -> List.of(h.get(0x02), h.softReset().get(0x02)), List.of(0, 0), List.of(2, 2));
            case FIFO_LENGTH_FROZEN_WITH_BURST -> new Probe(QuirksTest::lengthInABurstAcrossASample, 7, 0);
        };
    }

    private static Host withInt1High(Host host) {
        host.chip.drivePin(InterruptPin.INT1, PinSignal.steady(true));
        return host.set(0x54, 0x10);
    }

    private static int lengthInABurstAcrossASample(Host host) {
        host.accelOn().fifo(0x50).waitNanos(10_000_000 - host.now() % 10_000_000 - 4_000);
        return Host.word(host.read(0x18, 12), 10);
    }

    private static boolean gyroPassesWithDeadAxis(Host host) {
        host.chip.faults().breakAxis(StreamType.GYRO, 0);
        return (host.gyroOn().set(0x6D, 0x10).frames(6).get(0x1B) & 0x02) != 0;
    }

    /** Frames of 7 and 13 bytes, in several proportions, fill the memory to its last byte. */
    private static boolean lengthPassesCapacity(Host host) {
        host.accelOn().gyroOn().set(0x42, 0x2A).fifo(0xD0);
        int longest = 0;
        for (int accelConf = 0x25; accelConf <= 0x2A; accelConf++) {
            host.set(0x40, accelConf);
            for (int frame = 0; frame < 300; frame++) {
                longest = Math.max(longest, host.afterGrid(64).fifoLength());
            }
        }
        return longest > 1024;
    }

    private static List<Double> millisOfSignificantMotion(Host host) {
        host.chip.setMotion(Script.faceUp().at(100, 1, 0, 1).during(2660, 440, 0, 0, 1));
        host.set(0x40, 0x88).accelOn().setAll(0x62, 0x26, 0x50, 0x07);
        return host.untilMillis(4000).firedMillis(Engine.SIGNIFICANT_MOTION);
    }

    /** Counts from the first byte of the one data frame, which follows three bytes of addressing. */
    private static long bytesBeforeTheTimeIsLatched(Host host) {
        host.set(0x40, 0x25).accelOn().afterGrid(2048).set(0x47, 0x52).afterGrid(2048);
        int before = host.sensortime();
        return Math.round((Host.time(host.read(0x24, 11), 8) - before) / 23.04) - 3;
    }

    /** Reads the counter so that its lowest byte wraps while that is on the wire. */
    private static boolean tears(Host host, int firstAddress) {
        int before = host.afterGrid(256).waitMicros(6800).sensortime();
        return Host.time(host.read(firstAddress, 4), 0x18 - firstAddress) - before > 256;
    }

    private static Host unplugged(Host host) {
        new MagHost(host).on().stream(8, 0x03).frames(2).chip.faults().unplugMagnetometer();
        return host.frames(1);
    }

    private static int stepCountAfter(Host host, int config) {
        host.chip.presetStepCount(9);
        return host.set(0x7B, config).word(0x78);
    }

    private static int samplesMissingOnTheirTick(Host host) {
        host.accelOn().fifo(0x50);
        int missing = 0;
        for (int sample = 1; sample <= 20; sample++) {
            host.waitNanos(10_000_000 - host.now() % 10_000_000);
            missing += (int) (sample - host.chip.made(StreamType.ACCEL));
            assertThat(host.waitNanos(39_063).chip.made(StreamType.ACCEL)).isEqualTo(sample);
        }
        return missing;
    }
}
