package io.bmi160.simulator.mag;

import static io.bmi160.simulator.register.Reg.hex;

import io.bmi160.simulator.register.Variant;
import java.util.Set;
import java.util.SplittableRandom;

/** A BMM150 as its bus sees it: the power control, and the register map that opens once it is on. */
public final class Bmm150 implements Device {
    /** How long the datasheet gives it from suspend to sleep. */
    public static final long START_NANOS = 3_000_000;

    private static final long RESET_NANOS = 1_000_000;
    private static final int CHIP_ID = 0x40;
    private static final int POWER = 0x4B;
    private static final int POWER_ON = 0x01;
    private static final int SOFT_RESET = 0x82;

    private final int address;
    private final long startNanos;
    private final boolean suspendKeepsSettings;
    private final Probe probe;
    private final Converter converter;
    private boolean on;
    private long readyNanos;
    private long promisedNanos;

    /** It has lost its power behind the host's back, so the host may take it to be on. */
    private boolean excused;

    public Bmm150(int address, long startNanos, Placement placement, boolean noise, long seed, Set<Variant> quirks) {
        this.address = address;
        this.startNanos = startNanos;
        suspendKeepsSettings = quirks.contains(Variant.MAG_SUSPEND_KEEPS_SETTINGS);
        probe = new Probe(placement, noise, new SplittableRandom(~seed));
        converter = new Converter(probe, quirks.contains(Variant.MAG_TRIGGER_RESTARTS_MEASUREMENT));
    }

    @Override
    public int address() {
        return address;
    }

    @Override
    public void write(int register, int value, Transfer transfer) {
        converter.catchUp(transfer);
        long nowNanos = transfer.nanoTime();
        String objection = "";
        if (register == POWER) {
            objection = (value & 0x78) != 0 ? "the reserved bits " + hex(value & 0x78) + " must be 0" : "";
            switchPower(value, nowNanos);
        } else if (register < Converter.CONTROL || register > Converter.LAST_REGISTER) {
            objection = "the register is reserved or read-only";
        } else if (isAwake(nowNanos)) {
            objection = register == Converter.CONTROL ? Converter.objection(value) : "";
            converter.write(register, value, nowNanos);
        } else if (!on && !excused) {
            objection = "it is in suspend; set bit 0 of 0x4B first";
        } else if (on && nowNanos < promisedNanos) {
            objection = "it is still starting; wait " + (promisedNanos - nowNanos + 999) / 1000 + " µs more";
        }
        if (!objection.isEmpty()) {
            transfer.complain("wrote " + hex(value) + " to the BMM150's " + hex(register) + ": " + objection);
        }
    }

    @Override
    public void read(int register, byte[] bytes, Transfer transfer) {
        converter.catchUp(transfer);
        for (int at = 0; at < bytes.length; at++) {
            bytes[at] = (byte) peek(register + at, transfer.nanoTime());
        }
        converter.endBurst(register, register + bytes.length - 1);
    }

    @Override
    public void powerUp() {
        on = false;
        excused = true;
        converter.reset();
    }

    @Override
    public long measuringNanos() {
        return converter.measuringNanos();
    }

    @Override
    public void decode(byte[] data, double[] microtesla) {
        probe.decode(data, microtesla);
    }

    @Override
    public double rangeMicrotesla() {
        return Probe.XY_RANGE_MICROTESLA;
    }

    /** Returns what a register would read, without the side effects. */
    public int peek(int register, Transfer transfer) {
        converter.catchUp(transfer);
        return peek(register, transfer.nanoTime());
    }

    public void stick() {
        converter.setStuck(true);
    }

    public void breakAxis(int axis) {
        probe.breakAxis(axis);
    }

    public void mend() {
        converter.setStuck(false);
        probe.mend();
    }

    /** Becomes another specimen, with a trim of its own. */
    public void replace() {
        probe.replace();
    }

    private int peek(int register, long nowNanos) {
        if (register == POWER) {
            return on ? POWER_ON : 0;
        }
        if (!isAwake(nowNanos)) {
            return 0;
        }
        if (register >= Converter.FIRST_REGISTER && register <= Converter.LAST_REGISTER) {
            return converter.read(register);
        }
        if (register >= Trim.FIRST_REGISTER && register <= Trim.LAST_REGISTER) {
            return probe.trim().register(register);
        }
        // 0x41 is reserved, but a real chip reads this.
        return register == CHIP_ID ? 0x32 : register == CHIP_ID + 1 ? 0x05 : 0;
    }

    private boolean isAwake(long nowNanos) {
        return on && nowNanos >= readyNanos;
    }

    private void switchPower(int value, long nowNanos) {
        boolean wasOn = on;
        on = (value & POWER_ON) != 0;
        excused = false;
        boolean resets = (value & SOFT_RESET) == SOFT_RESET;
        if (resets || (!on && !suspendKeepsSettings)) {
            converter.reset();
        } else if (!on) {
            converter.stop();
        }
        if (on && !wasOn) {
            readyNanos = nowNanos + startNanos;
            promisedNanos = nowNanos + START_NANOS;
        } else if (on && resets) {
            readyNanos = Math.max(readyNanos, nowNanos + RESET_NANOS);
            promisedNanos = Math.max(promisedNanos, nowNanos + RESET_NANOS);
        }
    }
}
