package io.bmi160.simulator;

import static io.bmi160.simulator.Host.ACCEL;
import static io.bmi160.simulator.Host.G;
import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeAndPowerTest {
    @ParameterizedTest
    @CsvSource({"0, 2560000", "30000, 2636800", "-30000, 2483200"})
    void ticksIn100Seconds(double ppm, int ticks) {
        Host host = Host.untouched(quiet().driftPpm(ppm)).waitMicros(100_000_010);
        assertThat(host.sensortime()).isEqualTo(ticks);
    }

    @Test
    void theCounterWrapsAndTheGridGoesOn() {
        Host host = Host.of(quiet()).waitMicros(655_300_000).accelOn().fifo(0x50);
        assertThat(host.frames(10).sensortime()).isEqualTo(5 * 256 + 2);
        assertThat(host.drain()).hasSize(10);
    }

    @Test
    void aWanderingDriftIsIntegrated() {
        // The integral of 1000 t ppm over 100 s is 5 s.
        Host host = Host.untouched(quiet().driftPpm(seconds -> 1000 * seconds));
        assertThat(host.waitMicros(100_000_010).sensortime()).isEqualTo(105 * 25_600);
    }

    @Test
    void theRcOscillatorRulesOnlyWhileTheGyroIsOff() {
        Host host = Host.of(quiet().gyroOffDriftPpm(-17_000));
        int start = host.sensortime();
        assertThat(host.waitMicros(10_000_000).sensortime() - start).isCloseTo(251_648, within(1));
        start = host.gyroOn().sensortime();
        assertThat(host.waitMicros(10_000_000).sensortime() - start).isCloseTo(256_000, within(1));
    }

    @Test
    void theObserverLearnsGridTimeValueRateAndRange() {
        Truth truth = new Truth();
        Host host = Host.of(quiet(Quirk.FRAME_ENTERS_LATE).driftPpm(30_000).observer(truth));
        host.accelOn().gyroOn().set(0x41, 0x05).set(0x42, 0x29).fifo(0xD0).waitMicros(1_000_000);
        assertThat(host.chip.made(StreamType.ACCEL)).isEqualTo(103);
        assertThat(truth.of(StreamType.GYRO)).hasSize(206);
        for (Truth.Made made : truth.all) {
            boolean accel = made.type() == StreamType.ACCEL;
            double periodNanos = 1e9 / made.rateHz() / 1.03;
            assertThat(Math.IEEEremainder((double) made.nanos(), periodNanos)).isCloseTo(0, within(1.5));
            assertThat(made.rateHz()).isEqualTo(accel ? 100 : 200);
            assertThat(made.range()).isEqualTo(accel ? 4 * G : Math.toRadians(2000));
            assertThat(made.xyz()[2]).isCloseTo(accel ? G : Math.toRadians(46.875), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"0x11, 4100, 0x10", "0x15, 80300, 0x04", "0x17, 80300, 0x0C", "0x19, 800, 0x01"})
    void wakingTakesTheDatasheetsLongestTime(int command, int micros, int status) {
        Host host = Host.of(quiet()).write(0x7E, command);
        assertThat(host.waitMicros(micros - 1).chip.peek(0x03)).isZero();
        assertThat(host.waitMicros(1).get(0x03)).isEqualTo(status);
    }

    @Test
    void fastStartUpLeaves10Milliseconds() {
        Host host = Host.of(quiet()).write(0x7E, 0x17).waitMicros(80_300).write(0x7E, 0x15);
        assertThat(host.waitMicros(9_999).chip.peek(0x03)).isEqualTo(0x0C);
        assertThat(host.waitMicros(1).chip.peek(0x03)).isEqualTo(0x04);
    }

    @Test
    void endingUndersamplingEndsLowPower() {
        Host host = Host.of(quiet()).set(0x40, 0x88).write(0x7E, 0x12).waitMicros(4_100);
        assertThat(host.set(0x40, 0x28).get(0x03)).isEqualTo(0x10);
    }

    @Test
    void aSoftResetIsAcceptedWhileBusyAndRestoresEverything() {
        Host host = Host.of(quiet()).accelOn().set(0x41, 0x0C).fifo(0x50).frames(2);
        host.set(0x7E, 0x15).softReset().waitMicros(100_000);
        assertThat(host.hex(0x02, 2)).isEqualTo("00 00");
        assertThat(host.get(0x41)).isEqualTo(0x03);
        assertThat(host.fifoLength()).isZero();
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void readingASensorsDataClearsItsReadyBitAlone() {
        Host host = Host.of(quiet()).accelOn().gyroOn().set(0x51, 0x10).frames(1);
        assertThat(host.hex(0x1B, 3)).isEqualTo("D0 00 10");
        host.get(0x17);
        assertThat(host.get(0x1B)).isEqualTo(0x50);
        host.get(0x0C);
        assertThat(host.hex(0x1B, 3)).isEqualTo("10 00 00");
    }

    @Test
    void inSuspendTheDataStaysAndNoMoreComes() {
        Host host = Host.of(quiet()).accelOn().fifo(0x50).frames(1).set(0x7E, 0x10);
        assertThat(host.frames(5).hex(0x12, 6)).isEqualTo(ACCEL);
        assertThat(host.fifoLength()).isEqualTo(7);
    }

    @Test
    void aVirtualWallClockStepsWithoutMonotonicTime() {
        VirtualClock clock = new VirtualClock();
        clock.advance(Duration.ofSeconds(2));
        clock.stepWallClock(Duration.ofSeconds(-5));
        clock.parkUntil(1);
        assertThat(clock.nanoTime()).isEqualTo(2_000_000_000L);
        assertThat(clock.wallOffsetNanos()).isEqualTo(-5_000_000_000L);
        assertThatThrownBy(() -> clock.advance(Duration.ofSeconds(-1))).hasMessageContaining("stepWallClock");
    }

    @Test
    void samplesAllocateNothing() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Host host = Host.of(SimulatedChip.builder().motion(Motion.lively()));
        host.accelOn()
                .gyroOn()
                .set(0x40, 0x2C)
                .set(0x42, 0x2C)
                .fifo(0xD2)
                .frames(10)
                .drain();
        long before = threads.getCurrentThreadAllocatedBytes();
        long made = host.waitMicros(60_000_000).chip.made(StreamType.GYRO);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(made);
        assertThat(made).isGreaterThan(96_000);
    }
}
