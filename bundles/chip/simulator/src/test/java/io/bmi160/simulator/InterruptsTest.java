package io.bmi160.simulator;

import static io.bmi160.api.bus.InterruptPin.INT1;
import static io.bmi160.api.bus.InterruptPin.INT2;
import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(20)
class InterruptsTest {
    private static final long PERIOD_NANOS = 10_000_000;
    private static final long HOUR_NANOS = 3_600_000_000_000L;

    private Host host;
    private InterruptLines lines;
    private long gridNanos;

    /** Frames of 7 bytes at 100 Hz and a watermark of 32 bytes, so the fifth frame passes it. */
    private void start(SimulatedChip.Builder builder, int enable, int map, int control) throws BusException {
        host = Host.of(builder)
                .accelOn()
                .set(0x46, 8)
                .set(0x51, enable)
                .set(0x56, map)
                .set(0x53, control);
        host.fifo(0x50).read(0x12, 6);
        gridNanos = host.now() / PERIOD_NANOS * PERIOD_NANOS;
        lines = host.chip.interrupts().open();
    }

    private void startWatermark() throws BusException {
        start(quiet().interruptLine(INT1, false, false), 0x40, 0x40, 0x0A);
    }

    /** Returns after how many sample periods the wait ended. */
    private double awaitUntilPeriod(int period) throws BusException {
        lines.await(gridNanos + period * PERIOD_NANOS);
        return (double) (host.now() - gridNanos) / PERIOD_NANOS;
    }

    @ParameterizedTest
    @CsvSource({
        "INT1, false, false, 0x40, 0x0A",
        "INT1, true, false, 0x40, 0x08",
        "INT1, true, true, 0x40, 0x0C",
        "INT2, false, false, 0x04, 0xA0",
        "INT2, true, true, 0x04, 0xC0"
    })
    void theWatermarkGivesOneEdgeUntilTheFifoIsRead(
            InterruptPin pin, boolean activeLow, boolean openDrain, int map, int control) throws BusException {
        start(quiet().interruptLine(pin, activeLow, openDrain), 0x40, map, control);
        assertThat(host.chip.pinIsHigh(pin)).isEqualTo(activeLow);
        assertThat(awaitUntilPeriod(100)).isEqualTo(5);
        assertThat(lines.lastEdgeNanos(pin)).isEqualTo(host.now());
        assertThat(host.chip.pinIsHigh(pin)).isEqualTo(!activeLow);
        assertThat(awaitUntilPeriod(20)).isEqualTo(20);
        assertThat(lines.edges(pin)).isEqualTo(1);
        host.drain();
        assertThat(host.chip.pinIsHigh(pin)).isEqualTo(activeLow);
        assertThat(awaitUntilPeriod(100)).isEqualTo(25);
        assertThat(lines.edges(pin)).isEqualTo(2);
        assertThat(host.complaints()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0x00, 0x40, 0x0A", "0x40, 0x04, 0xAA", "0x40, 0x40, 0x02", "0x40, 0x40, 0x08"})
    void noEdgeComesWithoutEnableMapOutputAndPolarity(int enable, int map, int control) throws BusException {
        start(quiet().interruptLine(INT1, false, false), enable, map, control);
        assertThat(awaitUntilPeriod(100)).isEqualTo(100);
        assertThat(lines.edges(INT1) + lines.edges(INT2)).isZero();
    }

    @Test
    void fullComesWhenTwoFramesNoLongerFit() throws BusException {
        start(quiet().interruptLine(INT1, false, false), 0x20, 0x20, 0x0A);
        assertThat(awaitUntilPeriod(1000)).isEqualTo(145);
    }

    @Test
    void dataReadyGivesAnEdgeForEachSampleReadOrNot() throws BusException {
        start(quiet().interruptLine(INT2, false, false), 0x10, 0x08, 0xA0);
        assertThat(awaitUntilPeriod(100)).isEqualTo(1);
        host.read(0x12, 6);
        assertThat(host.chip.pinIsHigh(INT2)).isFalse();
        host.frames(3);
        lines.await(HOUR_NANOS);
        assertThat(lines.edges(INT2)).isEqualTo(4);
        assertThat(lines.lastEdgeNanos(INT2)).isEqualTo(gridNanos + 4 * PERIOD_NANOS);
    }

    @Test
    void aWaitEndsExactlyAtTheFrameThatPassesTheWatermarkWhateverTheDrift() throws BusException {
        List<Long> made = new ArrayList<>();
        host = Host.of(quiet().interruptLine(INT1, false, false)
                .driftPpm(seconds -> 100_000 * Math.sin(50 * seconds))
                .observer((type, nanos, x, y, z, rateHz, range) -> made.add(nanos)));
        host.accelOn()
                .set(0x40, 0x2C)
                .set(0x46, 128)
                .set(0x51, 0x40)
                .set(0x56, 0x40)
                .set(0x53, 0x0A);
        lines = host.chip.interrupts().open();
        host.write(0x47, 0x50);
        lines.await(HOUR_NANOS);
        assertThat(made).hasSize(74).endsWith(host.now());
    }

    @Test
    void aResetTurnsTheOutputOff() throws BusException {
        startWatermark();
        awaitUntilPeriod(100);
        host.chip.faults().reset();
        assertThat(host.chip.pinIsHigh(INT1)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0x53, 0x08, 0x53", "0x53, 0x0E, active low"})
    void anOutputThatDoesNotSuitIsAComplaint(int address, int value, String complaint) {
        host = Host.of(quiet().interruptLine(INT1, true, true)).set(address, value);
        assertThat(host.complaints()).singleElement().asString().contains(complaint);
    }

    @Test
    void aCutLineLosesItsEdgeForGood() throws BusException {
        startWatermark();
        host.chip.faults().cutInterruptLines();
        assertThat(awaitUntilPeriod(10)).isEqualTo(10);
        host.chip.faults().mendInterruptLines();
        assertThat(awaitUntilPeriod(20)).isEqualTo(20);
        assertThat(lines.edges(INT1)).isZero();
        host.drain();
        assertThat(awaitUntilPeriod(100)).isEqualTo(25);
    }

    @Test
    void failedLinesThrowUntilMended() throws BusException {
        startWatermark();
        host.chip.faults().failInterruptLines();
        assertThatThrownBy(() -> awaitUntilPeriod(10)).hasMessageContaining("imu0");
        lines.close();
        assertThatThrownBy(host.chip.interrupts()::open).hasMessageContaining("imu0");
        host.chip.faults().mendInterruptLines();
        lines = host.chip.interrupts().open();
        assertThat(awaitUntilPeriod(10)).isEqualTo(5);
    }

    @Test
    void aFloatingLineChatters() throws BusException {
        startWatermark();
        host.chip.faults().chatterInterruptLines();
        long startNanos = host.now();
        lines.await(HOUR_NANOS);
        assertThat(host.now() - startNanos).isEqualTo(50_000);
        host.waitMicros(1_000);
        lines.await(HOUR_NANOS);
        assertThat(lines.edges(INT1)).isEqualTo(21);
        assertThat(lines.edges(INT2)).isZero();
    }

    @Test
    void theLinesHaveOneUserAndAWakeUpIsKept() throws BusException {
        startWatermark();
        assertThatThrownBy(host.chip.interrupts()::open).hasMessageContaining("imu0");
        lines.wake();
        assertThat(awaitUntilPeriod(100)).isLessThan(1);
        assertThat(awaitUntilPeriod(100)).isEqualTo(5);
        host.chip.shutDown();
        assertThat(host.chip.linesAreOpen()).isFalse();
        assertThatThrownBy(() -> awaitUntilPeriod(100)).hasMessageContaining("imu0");
    }

    @Test
    void inRealTimeAnotherThreadCanBringAnEdgeAboutOrClose() throws Exception {
        host = Host.of(quiet().interruptLine(INT1, false, false).clock(BusClock.system()));
        lines = host.chip.interrupts().open();
        FutureTask<Long> first = onceWaiting(() -> awaitEdges(1));
        host.set(0x46, 8)
                .set(0x47, 0x50)
                .set(0x51, 0x40)
                .set(0x56, 0x40)
                .set(0x53, 0x0A)
                .accelOn();
        assertThat(first.get()).isEqualTo(1);
        FutureTask<Long> second = onceWaiting(() -> awaitEdges(2));
        lines.close();
        assertThatThrownBy(second::get).hasMessageContaining("imu0");
    }

    private long awaitEdges(int count) throws BusException {
        while (lines.edges(INT1) < count) {
            lines.await(host.now() + HOUR_NANOS);
        }
        return lines.edges(INT1);
    }

    private static FutureTask<Long> onceWaiting(Callable<Long> work) {
        FutureTask<Long> task = new FutureTask<>(work);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        while (thread.getState() != Thread.State.TIMED_WAITING && !task.isDone()) {
            Thread.yield();
        }
        return task;
    }
}
