package io.bmi160.kernel;

import io.bmi160.api.Vector3;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.simulator.VirtualClock;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A simulated chip at its place on the board, with a record of what the wires carried. It lives on the guest's time. */
final class WiredChip {
    static final Vector3 ACCEL_MPS2 = new Vector3(1.5, -2.5, 9.80665);
    static final Vector3 GYRO_RADPS = new Vector3(-0.25, 0.5, 1);

    private static final int PMU_STATUS = 0x03;
    private static final int FIFO_DATA = 0x24;
    private static final int SPI_READ = 0x80;

    private final VirtualClock clock = new VirtualClock();
    private final SimulatedChip chip;
    private final BusConnection wires;
    private final int bus;
    private final int address;
    private final Line line;
    private final Set<SpiSettings> spiSettings = new HashSet<>();
    private int longestReadBytes;
    private int writes;
    private int seenComplaints;

    /** The mode has the bits of linux/spi/spi.h. */
    record SpiSettings(int mode, int speedHz) {}

    /** The line may be null. */
    WiredChip(BusType type, int speedHz, int bus, int address, Line line, long nowNanos) throws BusException {
        this.line = line;
        this.bus = bus;
        this.address = address;
        clock.parkUntil(nowNanos);
        SimulatedChip.Builder builder = SimulatedChip.builder()
                .bus(type, speedHz)
                .clock(clock)
                .noise(false)
                .motion(Motion.constant(ACCEL_MPS2, GYRO_RADPS));
        if (line != null) {
            builder.interruptLine(line.pin(), line.isActiveLow(), line.isOpenDrain());
        }
        chip = builder.build();
        wires = chip.connector().open();
    }

    SimulatedChip simulator() {
        return chip;
    }

    /** Returns the simulator's complaints since the last call. */
    List<String> complaints() {
        List<String> all = chip.complaints();
        List<String> fresh = all.subList(seenComplaints, all.size());
        seenComplaints = all.size();
        return fresh;
    }

    int bus() {
        return bus;
    }

    String device() {
        return wires.type() == BusType.I2C ? "/dev/i2c-" + bus : "/dev/spidev" + bus + ".0";
    }

    /** Returns the last word of the PID that configures its bus, which is also the module's word for it. */
    String part() {
        return wires.type() == BusType.I2C ? "i2c" : "spi";
    }

    int address() {
        return address;
    }

    boolean isOnI2c(int otherBus, int otherAddress) {
        return wires.type() == BusType.I2C && bus == otherBus && address == otherAddress;
    }

    boolean isOnSpi(int otherBus) {
        return wires.type() != BusType.I2C && bus == otherBus;
    }

    void advanceTo(long guestNanos) {
        clock.parkUntil(guestNanos);
    }

    long nanoTime() {
        return clock.nanoTime();
    }

    synchronized void i2c(byte[] write, byte[] read) throws BusException {
        longestReadBytes = Math.max(longestReadBytes, read.length);
        if (write.length > 1) {
            writes++;
        }
        transfer(write, write.length, read);
    }

    synchronized void spi(int mode, int speedHz, byte[] mosi, byte[] miso) throws BusException {
        spiSettings.add(new SpiSettings(mode, speedHz));
        if ((mosi[0] & SPI_READ) == 0) {
            writes++;
            transfer(mosi, mosi.length, new byte[0]);
        } else {
            byte[] answer = new byte[miso.length - 1];
            transfer(mosi, 1, answer);
            System.arraycopy(answer, 0, miso, 1, answer.length);
        }
    }

    private void transfer(byte[] write, int writeLength, byte[] read) throws BusException {
        int register = writeLength == 0 ? 0 : write[0] & ~SPI_READ & 0xFF;
        if (line != null && register <= FIFO_DATA && register + read.length > FIFO_DATA) {
            line.fifoRead(clock.nanoTime());
        }
        wires.transfer(write, writeLength, read, read.length);
    }

    /** Returns a bit for each of the board's GPIO lines that this chip holds high. */
    int lineLevels() {
        return line != null && line.carry(chip.pinIsHigh(line.pin()), clock.nanoTime()) ? 1 << line.offset() : 0;
    }

    boolean isSuspended() {
        return chip.peek(PMU_STATUS) == 0;
    }

    synchronized Set<SpiSettings> spiSettings() {
        return Set.copyOf(spiSettings);
    }

    synchronized int longestReadBytes() {
        return longestReadBytes;
    }

    synchronized int writes() {
        return writes;
    }
}
