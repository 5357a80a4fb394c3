package io.bmi160.commissioning.probe;

import io.bmi160.api.bus.BusCandidate;
import io.bmi160.api.bus.BusCandidate.Access;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.NoAnswerException;
import io.bmi160.commissioning.probe.Finding.Outcome;
import io.bmi160.driver.chip.ChipIdentity;
import io.bmi160.driver.chip.ChipReset;
import io.bmi160.driver.chip.ReadLength;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.time.SensorClock;
import java.util.Optional;

/**
 * Tells what is at a place, by reading alone. An id proves little: at 0x68, register 0 may be the seconds of a real-time
 * clock, or a factory trim of an MPU-6050. So a known id is checked, and any other ends the reading.
 */
final class Examiner {
    static final String RISK = "If another device is there, it may take that for a command.";

    private static final long OVER_A_SECOND_NANOS = 1_100_000_000;
    private static final long SENSORTIME_WAIT_NANOS = 20_000_000;

    private final BusClock clock;

    Examiner(BusClock clock) {
        this.clock = clock;
    }

    /** Reads registers only where that is harmless or, if the user has asked for it, not known to do harm. */
    Finding examine(String part, BusCandidate place, boolean requested) throws InterruptedException {
        try {
            Access access = place.access();
            if (access == Access.NEVER) {
                String message =
                        "Another device, such as an MCP342x: it repeats one byte, so nothing was written to it.";
                return new Finding(part, place, Outcome.OTHER_DEVICE, Optional.empty(), message);
            }
            if (access == Access.ON_REQUEST && !requested) {
                return new Finding(part, place, Outcome.SKIPPED, Optional.empty(), "Not asked for its id. " + RISK);
            }
            try (BusConnection connection = place.open()) {
                return identify(
                        part, place, new RegisterBus(connection, clock, new ReadLength(warning -> {}), transfer -> {}));
            }
        } catch (NoAnswerException silence) {
            return new Finding(part, place, Outcome.NOTHING, Optional.empty(), "Nothing answers.");
        } catch (BusException failure) {
            return new Finding(
                    part, place, Outcome.UNREACHABLE, Optional.empty(), String.valueOf(failure.getMessage()));
        }
    }

    private Finding identify(String part, BusCandidate place, RegisterBus bus)
            throws BusException, InterruptedException {
        boolean spi = bus.isSpi();
        if (spi) {
            // The chip wakes up as an I2C device, and this transfer is lost in changing that.
            read(bus, Register.PAGE, 1);
            pause(ChipReset.SPI_SELECT_NANOS);
        }
        int bytes = read(bus, Register.CHIP_ID, spi ? 2 : 1);
        int id = bytes & 0xFF;
        Optional<ChipIdentity> chip = ChipIdentity.recognise(id, bytes >> 8, spi);
        if (chip.isPresent() && chip.get().hasBmi160Registers() && sensortimeRuns(bus)) {
            if (!spi) {
                // The next search knows the chip by a read without a register number, which begins here.
                read(bus, Register.CHIP_ID, 1);
            }
            String caveat = chip.get().isUntested() ? ", which probably works like a BMI160 but is untested." : ".";
            return new Finding(part, place, Outcome.USABLE, chip, "Found a " + chip.get().partName + caveat);
        }
        if (chip.isPresent() && !chip.get().hasBmi160Registers() && (spi || keepsItsId(bus, id))) {
            String message = "A " + chip.get().partName
                    + ", which has other registers than a BMI160. Use a driver for that part.";
            return new Finding(part, place, Outcome.UNSUPPORTED, chip, message);
        }
        if (spi && (id == 0x00 || id == 0xFF)) {
            String message = "Nothing answers: the id reads " + Register.hex(id) + ".";
            return new Finding(part, place, Outcome.NOTHING, Optional.empty(), message);
        }
        String evidence = !chip.isPresent()
                ? " where a BMI160 has 0xD1."
                : chip.get().hasBmi160Registers() ? ", but no sensortime runs." : " and then changes, as seconds do.";
        String message = "Another device" + (spi ? "" : ", such as a real-time clock or an MPU-6050")
                + ": register 0 reads " + Register.hex(id) + evidence;
        return new Finding(part, place, Outcome.OTHER_DEVICE, Optional.empty(), message);
    }

    /** The counter runs in every power mode. The bounds are wide, since a suspended chip has a poor oscillator. */
    private boolean sensortimeRuns(RegisterBus bus) throws BusException, InterruptedException {
        long startNanos = clock.nanoTime();
        int first = sensortime(bus);
        pause(SENSORTIME_WAIT_NANOS);
        double countedNanos = ((sensortime(bus) - first) & 0xFFFFFF) * SensorClock.NOMINAL_TICK_NANOS;
        return countedNanos >= 0.5 * SENSORTIME_WAIT_NANOS && countedNanos <= 2.0 * (clock.nanoTime() - startNanos);
    }

    /** The chip holds its counter still only for a read that begins in the data registers. */
    private static int sensortime(RegisterBus bus) throws BusException {
        return read(bus, Register.SENSORTIME - 1, 4) >>> 8;
    }

    /** The ids of the newer parts are also what a real-time clock shows at 24, 26 and 27 seconds. */
    private boolean keepsItsId(RegisterBus bus, int id) throws BusException, InterruptedException {
        pause(OVER_A_SECOND_NANOS);
        return read(bus, Register.CHIP_ID, 1) == id;
    }

    /** Returns up to three bytes, the first lowest. */
    private static int read(RegisterBus bus, int register, int length) throws BusException {
        byte[] bytes = new byte[4];
        bus.read(register, bytes, length);
        return (bytes[0] & 0xFF) | (bytes[1] & 0xFF) << 8 | (bytes[2] & 0xFF) << 16 | bytes[3] << 24;
    }

    private void pause(long nanos) throws InterruptedException {
        long endNanos = clock.nanoTime() + nanos;
        while (clock.nanoTime() - endNanos < 0) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            clock.parkUntil(endNanos);
        }
    }
}
