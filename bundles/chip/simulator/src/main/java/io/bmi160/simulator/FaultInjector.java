package io.bmi160.simulator;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import io.bmi160.simulator.bus.BusFaults;
import io.bmi160.simulator.bus.SimulatedBus;
import io.bmi160.simulator.bus.SimulatedLines;
import io.bmi160.simulator.bus.SimulatedLines.Condition;
import io.bmi160.simulator.chip.Chip;
import io.bmi160.simulator.chip.Nvm.Outcome;
import java.time.Duration;
import java.util.stream.Stream;

/** Applies each fault at the clock's present time, between transfers. */
final class FaultInjector implements Faults {
    private static final int MOST_SLOWNESS = 1000;

    private final Chip chip;
    private final BusClock clock;
    private final SimulatedBus bus;
    private final SimulatedLines lines;
    private final BusFaults faults;

    FaultInjector(Chip chip, BusClock clock, SimulatedBus bus) {
        this.chip = chip;
        this.clock = clock;
        this.bus = bus;
        lines = bus.lines();
        faults = bus.faults();
    }

    @Override
    public void failTransfers(int count) {
        requireNotNegative(count, "count of transfers");
        inject(() -> faults.transfersToFail = count);
    }

    @Override
    public void failTransferAfter(int bytes) {
        requireNotNegative(bytes, "count of bytes");
        inject(() -> faults.fifoBytesBeforeFailure = bytes);
    }

    @Override
    public void disconnect() {
        inject(() -> faults.disconnected = true);
    }

    @Override
    public void reconnect() {
        inject(() -> faults.disconnected = false);
    }

    @Override
    public void powerOff() {
        injectSilently(() -> chip.setPowered(false));
    }

    @Override
    public void powerOn() {
        inject(() -> chip.setPowered(true));
    }

    @Override
    public void fatalError() {
        inject(chip::raiseFatalError);
    }

    @Override
    public void reset() {
        injectSilently(chip::brownOut);
    }

    @Override
    public void stuckAt(int byteValue) {
        requireByte(byteValue);
        inject(() -> faults.stuckValue = byteValue & 0xFF);
    }

    @Override
    public void unstick() {
        inject(() -> faults.stuckValue = BusFaults.NONE);
    }

    @Override
    public void corruptNextFifoRead() {
        inject(() -> faults.corruptsFifoRead = true);
    }

    @Override
    public void dropWrites(int count) {
        requireNotNegative(count, "count of writes");
        inject(() -> faults.writesToDrop = count);
    }

    @Override
    public void stall(Duration duration) {
        requireNotNegative(duration.toNanos(), "stall in nanoseconds");
        inject(() -> faults.stallBeforeNanos += duration.toNanos());
    }

    @Override
    public void stallAfter(Duration duration) {
        requireNotNegative(duration.toNanos(), "stall in nanoseconds");
        inject(() -> faults.stallAfterNanos += duration.toNanos());
    }

    @Override
    public void freeze() {
        inject(() -> Stream.of(StreamType.values()).forEach(type -> chip.setFrozen(type, true)));
    }

    @Override
    public void thaw() {
        inject(() -> Stream.of(StreamType.values()).forEach(type -> chip.setFrozen(type, false)));
    }

    @Override
    public void freeze(StreamType type) {
        inject(() -> chip.setFrozen(type, true));
    }

    @Override
    public void thaw(StreamType type) {
        inject(() -> chip.setFrozen(type, false));
    }

    @Override
    public void breakSensor(StreamType type) {
        injectSilently(() -> chip.setBroken(type, true));
    }

    @Override
    public void killGyro() {
        injectSilently(chip::killGyro);
    }

    @Override
    public void mendSensor(StreamType type) {
        inject(() -> chip.setBroken(type, false));
    }

    @Override
    public void breakAxis(StreamType type, int axis) {
        if (axis < 0 || axis > 2) {
            throw new IllegalArgumentException("The axis is " + axis + ": use 0, 1 or 2 for x, y or z");
        }
        inject(
                type == StreamType.MAG
                        ? () -> chip.secondaryBus.bmm150().breakAxis(axis)
                        : () -> chip.breakAxis(type, axis));
    }

    @Override
    public void damageGyroDrive() {
        inject(() -> chip.procedures.setGyroDriveDamaged(true));
    }

    @Override
    public void mendAxes() {
        inject(() -> {
            chip.mendAxes(StreamType.ACCEL);
            chip.mendAxes(StreamType.GYRO);
            chip.procedures.setGyroDriveDamaged(false);
        });
    }

    @Override
    public void failNextNvmWrite() {
        inject(() -> chip.procedures.nvm.setNextOutcome(Outcome.NOT_STORED));
    }

    @Override
    public void hangNextNvmWrite() {
        inject(() -> chip.procedures.nvm.setNextOutcome(Outcome.NEVER_ENDS));
    }

    @Override
    public void cutPowerDuringNextNvmWrite() {
        inject(() -> chip.procedures.nvm.setNextOutcome(Outcome.POWER_CUT));
    }

    @Override
    public void replace() {
        injectSilently(chip::replace);
    }

    @Override
    public void limitReadBytes(int bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("The limit is " + bytes + " bytes: use 1 or more");
        }
        inject(() -> {
            faults.readLimitBytes = bytes;
            faults.readLimitIsKnown = false;
        });
    }

    @Override
    public void slowBus(double factor) {
        if (!(factor >= 0.1 && factor <= MOST_SLOWNESS)) {
            throw new IllegalArgumentException("The factor is " + factor + ": use 0.1 to " + MOST_SLOWNESS);
        }
        inject(() -> faults.slowness = factor);
    }

    @Override
    public void cutInterruptLines() {
        inject(() -> lines.setCondition(Condition.CUT));
    }

    @Override
    public void failInterruptLines() {
        inject(() -> lines.setCondition(Condition.FAILED));
    }

    @Override
    public void chatterInterruptLines() {
        inject(() -> lines.setCondition(Condition.CHATTERING));
    }

    @Override
    public void mendInterruptLines() {
        inject(() -> lines.setCondition(Condition.SOUND));
    }

    @Override
    public void strandOnHiddenPage() {
        injectSilently(bus::strandOnHiddenPage);
    }

    @Override
    public void unplugMagnetometer() {
        inject(() -> chip.secondaryBus.setPlugged(false));
    }

    @Override
    public void plugMagnetometer() {
        inject(() -> chip.secondaryBus.setPlugged(true));
    }

    @Override
    public void resetMagnetometer() {
        inject(chip.secondaryBus::cyclePower);
    }

    @Override
    public void stickMagnetometer() {
        inject(chip.secondaryBus.bmm150()::stick);
    }

    @Override
    public void breakMagnetometerAxis(int axis) {
        breakAxis(StreamType.MAG, axis);
    }

    @Override
    public void secondaryBusStuckAt(int byteValue) {
        requireByte(byteValue);
        inject(() -> chip.secondaryBus.stickAt(byteValue & 0xFF));
    }

    @Override
    public void mendMagnetometer() {
        inject(chip.secondaryBus::mend);
    }

    private void inject(Runnable fault) {
        synchronized (chip) {
            chip.advanceTo(clock.nanoTime());
            fault.run();
            lines.rouse();
        }
    }

    private void injectSilently(Runnable fault) {
        inject(() -> {
            fault.run();
            chip.complaints.excuse();
        });
    }

    private static void requireByte(int value) {
        if (value < Byte.MIN_VALUE || value > 0xFF) {
            throw new IllegalArgumentException(value + " is not a byte: use 0x00 to 0xFF");
        }
    }

    private static void requireNotNegative(long value, String what) {
        if (value < 0) {
            throw new IllegalArgumentException("The " + what + " is " + value + ": use 0 or more");
        }
    }
}
