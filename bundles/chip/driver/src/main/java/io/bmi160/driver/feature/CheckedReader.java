package io.bmi160.driver.feature;

import io.bmi160.api.feature.ChipReader;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;
import java.io.IOException;

/** Reads for a feature, but nothing that the driver would miss. */
class CheckedReader implements ChipReader {
    private static final int LONGEST_READ_BYTES = 24;

    final RegisterBus bus;

    CheckedReader(RegisterBus bus) {
        this.bus = bus;
    }

    static void check(int register, byte[] bytes, int length) {
        if (length < 1
                || length > Math.min(LONGEST_READ_BYTES, bytes.length)
                || register < 0
                || register + length > Register.CMD
                || covers(register, length, Register.ERR_REG)
                || covers(register, length, Register.FIFO_DATA)) {
            throw new IllegalArgumentException(
                    "A feature cannot read " + length + " bytes from register " + Register.hex(register));
        }
    }

    @Override
    public long nanoTime() {
        return bus.nanoTime();
    }

    @Override
    public void read(int register, byte[] bytes, int length) throws IOException {
        check(register, bytes, length);
        bus.read(register, bytes, length);
    }

    private static boolean covers(int first, int length, int register) {
        return register >= first && register < first + length;
    }
}
