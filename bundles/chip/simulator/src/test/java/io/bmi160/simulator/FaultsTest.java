package io.bmi160.simulator;

import static io.bmi160.simulator.Host.ACCEL;
import static io.bmi160.simulator.Host.quiet;
import static io.bmi160.simulator.Host.quietI2c;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.NoAnswerException;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FaultsTest {
    private final Host host = Host.of(quiet()).accelOn().fifo(0x50).frames(5);
    private final Faults faults = host.chip.faults();

    @Test
    void failedTransfersNeverReachTheChip() {
        faults.failTransfers(2);
        assertThatThrownBy(host::drain).hasCauseInstanceOf(BusException.class);
        assertThatThrownBy(host::drain).hasCauseInstanceOf(BusException.class);
        assertThat(host.drain()).hasSize(5);
    }

    @ParameterizedTest
    @CsvSource({"0, 35", "16, 21", "5000, 0"})
    void aFifoReadThatDiesHasEatenItsWholeFrames(int bytes, int left) {
        faults.failTransferAfter(bytes);
        assertThat(host.fifoLength()).isEqualTo(35);
        assertThatThrownBy(host::drain).hasCauseInstanceOf(BusException.class);
        assertThat(host.fifoLength()).isEqualTo(left);
        assertThat(host.drain()).hasSize(left / 7);
    }

    @Test
    void aDisconnectedChipRunsOn() {
        faults.disconnect();
        assertThat(host.frames(2).hex(0x24, 2)).isEqualTo("FF FF");
        faults.reconnect();
        assertThat(host.drain()).hasSize(7);
    }

    @Test
    void i2cNoticesAMissingChip() {
        Host i2c = Host.of(quietI2c(400_000));
        i2c.chip.faults().disconnect();
        assertThatThrownBy(() -> i2c.get(0x00)).hasCauseInstanceOf(NoAnswerException.class);
        i2c.chip.faults().reconnect();
        assertThat(i2c.get(0x00)).isEqualTo(0xD1);
        i2c.chip.faults().powerOff();
        assertThatThrownBy(() -> i2c.get(0x00)).hasCauseInstanceOf(NoAnswerException.class);
    }

    @Test
    void afterAPowerCutTheChipStartsAfresh() {
        faults.powerOff();
        assertThat(host.waitMicros(1_000_000).get(0x00)).isZero();
        faults.powerOn();
        assertThat(host.waitMicros(9_000).select().get(0x00)).isEqualTo(0xFF);
        assertThat(host.waitMicros(1_000).select().get(0x47)).isEqualTo(0x10);
        assertThat(host.sensortime()).isBetween(256, 270);
        assertThat(host.chip.made(StreamType.ACCEL)).isEqualTo(5);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void aSilentResetExcusesTheDriverUntilItsNextSoftReset() {
        faults.reset();
        assertThat(host.waitMicros(1_000).select().hex(0x02, 2)).isEqualTo("00 00");
        host.write(0x40, 0x29).waitMicros(2).read(0x24, 4);
        assertThat(host.complaints()).isEmpty();
        assertThat(host.chip.softResets()).isZero();
        host.waitMicros(450).softReset().read(0x24, 4);
        assertThat(host.complaints()).hasSize(1);
    }

    @Test
    void noFaultExcusesAReservedValue() {
        faults.reset();
        assertThat(host.waitMicros(1_000).select().set(0x41, 0x04).complaints()).hasSize(1);
    }

    @Test
    void aStuckLineHidesWhatTheChipSends() {
        faults.stuckAt(0x84);
        assertThat(host.hex(0x24, 7)).isEqualTo("84 84 84 84 84 84 84");
        faults.unstick();
        assertThat(host.drain()).hasSize(4);
    }

    @Test
    void oneFifoReadIsCorrupt() {
        faults.corruptNextFifoRead();
        assertThat(host.hex(0x22, 9)).isEqualTo("23 00 F0 " + ACCEL);
        assertThat(host.hex(0x24, 7)).isEqualTo("84 " + ACCEL);
    }

    @Test
    void writesAreDroppedInSilence() {
        faults.dropWrites(2);
        assertThat(host.set(0x7E, 0x10).set(0x40, 0x29).set(0x41, 0x05).hex(0x40, 2))
                .isEqualTo("28 05");
        assertThat(host.hex(0x02, 2)).isEqualTo("00 10");
    }

    @Test
    void aStallComesBeforeOrAfterTheBytes() {
        faults.stall(Duration.ofMillis(100));
        assertThat(host.fifoLength()).isEqualTo(15 * 7);
        faults.stallAfter(Duration.ofMillis(100));
        assertThat(host.fifoLength()).isEqualTo(15 * 7);
        assertThat(host.fifoLength()).isEqualTo(25 * 7);
        assertThat(host.fifoLength()).isEqualTo(25 * 7);
    }

    @Test
    void aFrozenChipLooksHealthy() {
        faults.freeze();
        assertThat(host.frames(10).fifoLength()).isEqualTo(35);
        assertThat(host.get(0x03)).isEqualTo(0x10);
        faults.thaw();
        assertThat(host.frames(2).fifoLength()).isEqualTo(49);
    }

    @Test
    void oneSensorFreezesWhileTheOtherRuns() {
        Host both = Host.of(quiet()).accelOn().gyroOn().fifo(0xD0);
        both.chip.faults().freeze(StreamType.ACCEL);
        assertThat(both.frames(2).drain()).containsExactly("88 " + Host.GYRO, "88 " + Host.GYRO);
        assertThat(both.get(0x03)).isEqualTo(0x14);
        both.chip.faults().thaw(StreamType.ACCEL);
        assertThat(both.frames(1).drain()).containsExactly("8C " + Host.GYRO + " " + ACCEL);
    }

    @Test
    void aBrokenSensorStaysSuspendedThroughResetsUntilMendedAndStarted() {
        host.gyroOn();
        faults.breakSensor(StreamType.GYRO);
        assertThat(host.get(0x03)).isEqualTo(0x10);
        assertThat(host.softReset().gyroOn().accelOn().get(0x03)).isEqualTo(0x10);
        faults.mendSensor(StreamType.GYRO);
        assertThat(host.waitMicros(100_000).get(0x03)).isEqualTo(0x10);
        assertThat(host.gyroOn().get(0x03)).isEqualTo(0x14);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void aReplacementIsSoundAndHasAnotherBias() {
        Host noisy = Host.of(SimulatedChip.builder()).gyroOn();
        double before = meanGyroX(noisy);
        assertThat(meanGyroX(noisy.softReset().gyroOn())).isCloseTo(before, within(1.0));
        noisy.chip.faults().breakSensor(StreamType.GYRO);
        noisy.chip.faults().powerOff();
        noisy.chip.faults().replace();
        assertThat(noisy.waitMicros(10_000).select().hex(0x00, 1)).isEqualTo("D1");
        assertThat(noisy.gyroOn().get(0x03)).isEqualTo(0x04);
        assertThat(meanGyroX(noisy)).isNotCloseTo(before, within(1.0));
    }

    private static double meanGyroX(Host host) {
        return IntStream.range(0, 100)
                .map(i -> host.frames(1).word(0x0C))
                .average()
                .orElseThrow();
    }

    @Test
    void aHiddenLimitShowsAtTheFirstLongerRead() {
        faults.limitReadBytes(32);
        assertThat(host.read(0x40, 32)).hasSize(32);
        assertThat(host.bus.maxReadBytes()).isEqualTo(4096);
        assertThatThrownBy(() -> host.read(0x24, 33)).hasMessageContainingAll("33", "32");
        assertThat(host.bus.maxReadBytes()).isEqualTo(32);
        assertThat(host.fifoLength()).isEqualTo(35);
    }

    @Test
    void aSlowBusTakesLongerThanItSays() {
        faults.slowBus(2.5);
        long startNanos = host.now();
        host.read(0x40, 9);
        assertThat(host.now() - startNanos).isEqualTo(20_000);
        assertThat(host.bus.speedHz()).isEqualTo(10_000_000);
    }

    @ParameterizedTest
    @EnumSource(names = {"SPI_4_WIRE", "SPI_3_WIRE"})
    void aLateBoardMayBeAskedUntilItAnswers(BusType type) {
        Host late = Host.of(quiet().bus(type, 1_000_000).resetTime(Duration.ofMillis(20)));
        assertThat(late.softReset().waitMicros(17_000).select().get(0x00)).isEqualTo(0xFF);
        assertThat(late.waitMicros(2_000).select().get(0x00)).isEqualTo(0xD1);
        assertThat(late.complaints()).isEmpty();
    }

    @Test
    void theWatchdogIsAskedForAndKept() {
        Host i2c = Host.of(quietI2c(400_000).watchdogMillis(50));
        assertThat(i2c.bus.watchdogMillis()).isEqualTo(50);
        assertThat(i2c.set(0x70, 0x06).get(0x70)).isEqualTo(0x06);
        assertThat(i2c.complaints()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(BusType.class)
    void onlyTheUnlockSequenceFreesAStrandedChip(BusType type) {
        Host stranded = Host.untouched(quiet().bus(type, 1_000_000));
        stranded.chip.faults().strandOnHiddenPage();
        assertThat(stranded.select().softReset().set(0x7F, 0x80).hex(0x00, 2)).isEqualTo("00 00");
        stranded.set(0x7E, 0x37).set(0x7E, 0x9A).set(0x7E, 0xC0).set(0x7F, 0x80).set(0x7F, 0x00);
        assertThat(stranded.get(0x00)).isEqualTo(0xD1);
        assertThat(stranded.complaints()).isEmpty();
    }

    @Test
    void impossibleFaultsAreRefused() {
        assertThatThrownBy(() -> faults.failTransfers(-1)).hasMessageContaining("-1");
        assertThatThrownBy(() -> faults.stall(Duration.ofSeconds(-1))).hasMessageContaining("-1");
        assertThatThrownBy(() -> faults.slowBus(0.05)).hasMessageContainingAll("0.1", "1000");
        assertThatThrownBy(() -> faults.limitReadBytes(0)).hasMessageContainingAll("0", "1");
        assertThatThrownBy(() -> faults.breakMagnetometerAxis(3)).hasMessageContaining("3");
        assertThatThrownBy(() -> faults.stuckAt(0x100)).hasMessageContainingAll("256", "0xFF");
    }
}
