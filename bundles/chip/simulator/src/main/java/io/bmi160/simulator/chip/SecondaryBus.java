package io.bmi160.simulator.chip;

import io.bmi160.api.Vector3;
import io.bmi160.simulator.mag.Bmm150;
import io.bmi160.simulator.mag.Device;
import io.bmi160.simulator.mag.Iron;
import io.bmi160.simulator.mag.Transfer;
import io.bmi160.simulator.motion.Stimulus;
import java.util.Arrays;

/** All that lies beyond the secondary pins: the wires, the device on them, and the field around it. */
public final class SecondaryBus implements Transfer {
    private static final int NOT_STUCK = -1;

    private final Device device;
    private final Complaints complaints;
    private final double[] field = new double[3];
    private Stimulus stimulus;
    private Iron iron;
    private boolean plugged;
    private int stuckValue = NOT_STUCK;
    private long transferNanos;

    SecondaryBus(ChipSpec spec, Stimulus stimulus, Complaints complaints) {
        this.stimulus = stimulus;
        this.complaints = complaints;
        device = spec.secondaryDevice != null
                ? spec.secondaryDevice
                : new Bmm150(
                        spec.magAddress, spec.magStartNanos, spec.magPlacement, spec.noise, spec.seed, spec.quirks);
        plugged = spec.magPlugged;
        iron = spec.iron;
    }

    @Override
    public long nanoTime() {
        return transferNanos;
    }

    @Override
    public Vector3 fieldMicrotesla(long nanos) {
        stimulus.senseField(nanos, transferNanos, field);
        return iron.distort(field);
    }

    @Override
    public void complain(String complaint) {
        complaints.addUnlessExcused(complaint);
    }

    public void setIron(Iron iron) {
        this.iron = iron;
    }

    /** A device that is unplugged loses its supply too. */
    public void setPlugged(boolean nowPlugged) {
        if (nowPlugged && !plugged) {
            device.powerUp();
        }
        plugged = nowPlugged;
    }

    public void cyclePower() {
        device.powerUp();
    }

    /** Makes every byte that is read this value. */
    public void stickAt(int value) {
        stuckValue = value;
    }

    public void mend() {
        stuckValue = NOT_STUCK;
        if (device instanceof Bmm150) {
            bmm150().mend();
        }
    }

    public Bmm150 bmm150() {
        if (!(device instanceof Bmm150)) {
            throw new IllegalStateException("This chip has another device in the BMM150's place: ask that device");
        }
        return (Bmm150) device;
    }

    /** Returns a register of the BMM150, or 0 while it is unplugged. */
    public int peek(int register, long nowNanos) {
        transferNanos = nowNanos;
        return plugged ? bmm150().peek(register, this) : 0;
    }

    Device device() {
        return device;
    }

    void setStimulus(Stimulus stimulus) {
        this.stimulus = stimulus;
    }

    void replace() {
        mend();
        device.powerUp();
        if (device instanceof Bmm150) {
            bmm150().replace();
        }
    }

    boolean answers(int address) {
        return plugged && address == device.address();
    }

    void write(int register, int value, long nanos) {
        transferNanos = nanos;
        device.write(register, value, this);
    }

    void read(int register, byte[] bytes, long nanos) {
        transferNanos = nanos;
        device.read(register, bytes, this);
        if (stuckValue != NOT_STUCK) {
            Arrays.fill(bytes, (byte) stuckValue);
        }
    }
}
