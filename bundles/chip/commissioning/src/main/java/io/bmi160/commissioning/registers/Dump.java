package io.bmi160.commissioning.registers;

import io.bmi160.api.bus.BusException;
import io.bmi160.commissioning.registers.RegisterMap.Entry;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of the registers that can be read without harm. */
final class Dump {
    static final int ADDRESSES = 0x80;

    private static final int FIRST_DATA = 0x04;
    private static final int DATA_READY_ENABLED = 0x10;

    final List<Entry> map;

    /** By address; 0 where nothing was read. */
    final byte[] image;

    Dump(List<Entry> map, byte[] image) {
        this.map = map;
        this.image = image;
    }

    /** Reads them, on the chip's thread. DATA comes last, so that STATUS shows its flags as they were. */
    static Dump read(List<Entry> map, RegisterBus bus) throws BusException {
        Dump dump = new Dump(map, new byte[ADDRESSES]);
        dump.readAll(bus, false);
        dump.readAll(bus, true);
        return dump;
    }

    /** Returns why a register is not in the dump, or null if it is. */
    @Nullable
    String whyLeftOut(Entry entry) {
        return isData(entry) && (image[Register.INT_EN_1] & DATA_READY_ENABLED) != 0
                ? "Reading clears the data-ready interrupt, which the driver is using. 'watch' shows the values."
                : entry.whyNeverRead;
    }

    private void readAll(RegisterBus bus, boolean data) throws BusException {
        List<Entry> wanted = new ArrayList<>(map);
        wanted.removeIf(entry -> isData(entry) != data || whyLeftOut(entry) != null);
        byte[] burst = new byte[ADDRESSES];
        for (int next = 0; next < wanted.size(); ) {
            int start = wanted.get(next).address;
            int length = 0;
            // A burst ends at a hole in the map, and never within a value, whose bytes must be of one moment.
            do {
                length += wanted.get(next++).bytes;
            } while (next < wanted.size()
                    && wanted.get(next).address == start + length
                    && length + wanted.get(next).bytes <= bus.connection.maxReadBytes());
            bus.read(start, burst, length);
            System.arraycopy(burst, 0, image, start, length);
        }
    }

    private static boolean isData(Entry entry) {
        return entry.address >= FIRST_DATA && entry.address < Register.SENSORTIME;
    }
}
