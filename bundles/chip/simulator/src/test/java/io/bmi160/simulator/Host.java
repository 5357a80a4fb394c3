package io.bmi160.simulator;

import io.bmi160.api.Vector3;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** The least of a driver: raw transfers, with the datasheet's numbers written out. */
public final class Host {
    static final double G = 9.80665;
    static final double TICK_NANOS = 39_062.5;

    /** Reads 0x0100, 0x0200, 0x0300 at ±2000 °/s and 0x1000, 0x2000, 0x4000 at ±2 g. */
    static final Motion MARKED = Motion.constant(
            new Vector3(G / 4, G / 2, G),
            new Vector3(Math.toRadians(15.625), Math.toRadians(31.25), Math.toRadians(46.875)));

    static final String GYRO = "00 01 00 02 00 03";
    static final String ACCEL = "00 10 00 20 00 40";

    final SimulatedChip chip;
    final BusConnection bus;
    private final BusClock clock;

    public Host(BusConnector connector, SimulatedChip chip) {
        this.chip = chip;
        clock = connector.clock();
        try {
            bus = connector.open();
        } catch (BusException e) {
            throw new UncheckedIOException(e);
        }
    }

    static SimulatedChip.Builder quiet(Quirk... quirks) {
        return SimulatedChip.builder().noise(false).motion(MARKED).quirks(Set.of(quirks));
    }

    static SimulatedChip.Builder quietI2c(long hz, Quirk... quirks) {
        return quiet(quirks).bus(BusType.I2C, hz);
    }

    static Host untouched(SimulatedChip.Builder builder) {
        SimulatedChip chip = builder.build();
        return new Host(chip.connector(), chip);
    }

    static Host of(SimulatedChip.Builder builder) {
        return untouched(builder).select();
    }

    public void close() {
        bus.close();
    }

    public Host select() {
        if (bus.type() != BusType.I2C) {
            read(0x7F, 1);
            waitMicros(150);
        }
        return bus.type() == BusType.SPI_3_WIRE ? set(0x6B, 0x01) : this;
    }

    public Host accelOn() {
        return write(0x7E, 0x11).waitMicros(4_100);
    }

    Host gyroOn() {
        return write(0x7E, 0x15).waitMicros(80_300);
    }

    Host softReset() {
        return write(0x7E, 0xB6).waitMicros(1_000).select();
    }

    /** Sets FIFO_CONFIG_1 just after a 100 Hz sample, so that the next frame is nearly 10 ms away. */
    Host fifo(int config) {
        return afterGrid(256).set(0x47, config);
    }

    /** Waits until sensortime has passed so many more multiples of 256 ticks. */
    Host frames(int count) {
        for (int i = 0; i < count; i++) {
            afterGrid(256);
        }
        return this;
    }

    /** Has the chip catch up with the clock, so that observers have seen everything. */
    Host caughtUp() {
        chip.peek(0x00);
        return this;
    }

    Host afterGrid(int periodTicks) {
        return waitNanos((long) ((periodTicks - sensortime() % periodTicks + 2) * TICK_NANOS));
    }

    int sensortime() {
        return chip.peek(0x18) | chip.peek(0x19) << 8 | chip.peek(0x1A) << 16;
    }

    public Host set(int address, int value) {
        return write(address, value).waitMicros(450);
    }

    Host write(int... bytes) {
        transfer(0, bytes);
        return this;
    }

    byte[] read(int address, int length) {
        return transfer(length, bus.type() == BusType.I2C ? address : address | 0x80);
    }

    byte[] transfer(int readLength, int... written) {
        byte[] write = new byte[written.length];
        for (int i = 0; i < write.length; i++) {
            write[i] = (byte) written[i];
        }
        byte[] read = new byte[readLength];
        try {
            bus.transfer(write, write.length, read, readLength);
        } catch (BusException e) {
            throw new UncheckedIOException(e);
        }
        return read;
    }

    public int get(int address) {
        return read(address, 1)[0] & 0xFF;
    }

    public int word(int address) {
        return word(read(address, 2), 0);
    }

    String hex(int address, int length) {
        return hex(read(address, length));
    }

    int fifoLength() {
        return word(0x22);
    }

    public Host waitMicros(long micros) {
        return waitNanos(micros * 1000);
    }

    Host waitNanos(long nanos) {
        clock.parkUntil(now() + nanos);
        return this;
    }

    Host untilMillis(double millis) {
        clock.parkUntil(Math.round(millis * 1e6));
        return this;
    }

    /** Sets registers, given as pairs of address and value. */
    Host setAll(int... pairs) {
        for (int at = 0; at < pairs.length; at += 2) {
            set(pairs[at], pairs[at + 1]);
        }
        return this;
    }

    /** Samples at 100 Hz with no filter, so that the engines see a jump whole. */
    static Host unsmoothed(Motion motion, Quirk... quirks) {
        return of(quiet(quirks).motion(motion)).set(0x40, 0x88).accelOn();
    }

    List<Double> firedMillis(Engine engine) {
        return chip.firedNanos(engine).stream().map(nanos -> nanos / 1e6).toList();
    }

    long now() {
        return clock.nanoTime();
    }

    List<String> complaints() {
        return chip.complaints();
    }

    /** Splits a read in header mode into whole frames, up to the end marker. */
    static List<byte[]> split(byte[] bytes) {
        List<byte[]> frames = new ArrayList<>();
        for (int at = 0; at < bytes.length && bytes[at] != (byte) 0x80; ) {
            int size = switch (bytes[at] & 0xFC) {
                case 0x84, 0x88 -> 7;
                case 0x8C -> 13;
                case 0x90 -> 9;
                case 0x94, 0x98 -> 15;
                case 0x9C -> 21;
                case 0x40, 0x48 -> 2;
                case 0x44 -> 4;
                default -> throw new AssertionError("No such header at " + at + " of " + hex(bytes));
            };
            if (at + size <= bytes.length) {
                frames.add(Arrays.copyOfRange(bytes, at, at + size));
            }
            at += size;
        }
        return frames;
    }

    List<String> drain() {
        return split(read(0x24, 1100)).stream().map(Host::hex).toList();
    }

    static String hex(byte[] bytes) {
        return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes);
    }

    static int word(byte[] bytes, int at) {
        return bytes[at] & 0xFF | bytes[at + 1] << 8;
    }

    static int time(byte[] bytes, int at) {
        return word(bytes, at) & 0xFFFF | (bytes[at + 2] & 0xFF) << 16;
    }
}
