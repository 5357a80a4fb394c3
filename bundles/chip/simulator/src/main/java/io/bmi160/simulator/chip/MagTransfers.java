package io.bmi160.simulator.chip;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;
import java.util.Arrays;

/** The two transfers that the MAG_IF registers describe. Manual mode and data mode both make them. */
final class MagTransfers extends Block {
    private static final int[] BURST_BYTES = {1, 2, 6, 8};
    private static final int MAGNETOMETER_MODE = 2;

    private final SecondaryBus bus;
    private final Errors errors;
    private final byte[][] bursts = new byte[Fifo.MAG_BYTES + 1][];

    MagTransfers(Block shared, SecondaryBus bus, Errors errors) {
        super(shared);
        this.bus = bus;
        this.errors = errors;
        Arrays.setAll(bursts, byte[]::new);
    }

    boolean isManual() {
        return registers.bit(Reg.MAG_IF_1, 7);
    }

    /** Returns whether IF_CONF gives the secondary pins to the magnetometer. */
    boolean hasPins() {
        return registers.field(Reg.IF_CONF, 5, 4) == MAGNETOMETER_MODE;
    }

    int burstBytes() {
        return BURST_BYTES[registers.field(Reg.MAG_IF_1, 1, 0)];
    }

    void write(long nanos) {
        refuseInOisMode();
        if (hasPins() && isAnswered()) {
            bus.write(registers.get(Reg.MAG_IF_3), registers.get(Reg.MAG_IF_4), nanos);
        }
    }

    /** Reads into DATA, and returns whether a device answered. */
    boolean read(int length, long nanos) {
        refuseInOisMode();
        if (!hasPins()) {
            return false;
        }
        byte[] bytes = bursts[length];
        Arrays.fill(bytes, (byte) 0);
        boolean answered = isAnswered();
        if (answered) {
            bus.read(registers.get(Reg.MAG_IF_2), bytes, nanos);
        }
        for (int at = 0; at < length && (answered || !has(Variant.FAILED_MAG_READ_KEEPS_DATA)); at++) {
            registers.set(Reg.DATA_MAG + at, bytes[at]);
        }
        return answered;
    }

    private void refuseInOisMode() {
        if (OisInterface.isOn(registers)) {
            bus.complain("a transfer to the magnetometer was lost: 0x6B gives the secondary pins to OIS");
        }
    }

    private boolean isAnswered() {
        boolean answered = bus.answers(registers.field(Reg.MAG_IF_0, 7, 1));
        if (!answered) {
            errors.secondaryFailed(Errors.NO_ANSWER);
        }
        return answered;
    }
}
