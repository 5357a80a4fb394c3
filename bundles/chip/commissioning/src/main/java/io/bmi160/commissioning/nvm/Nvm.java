package io.bmi160.commissioning.nvm;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.commissioning.ChipJobs;
import io.bmi160.commissioning.Commissioner;
import io.bmi160.commissioning.measure.BareChip;
import io.bmi160.driver.calibration.CalibrationStore;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.control.ChipControl;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** The chip's non-volatile memory (section 2.10 of the datasheet). Only {@link NvmCommand} may write it. */
final class Nvm {
    /** The datasheet's limit for the chip's life. The chip keeps no count. */
    static final int MOST_WRITES = 14;

    private static final int CONF = 0x6A;
    private static final int PROGRAMMING_ON = 0x02;
    private static final int PROGRAM = 0xA0;
    private static final int NVM_READY = 0x10;

    /** The datasheet gives no duration, and Bosch's driver allows 25 ms. */
    private static final long WRITE_NANOS = 25_000_000;

    private static final long WRITE_PATIENCE_NANOS = 1_000_000_000;

    private final ChipControl driver;
    private final CalibrationStore stored;
    private final ChipJobs jobs;

    Nvm(Commissioner sensor) {
        driver = sensor.chip;
        stored = driver.store();
        jobs = sensor.jobs;
    }

    NvmImage read() throws CommissioningException, InterruptedException {
        return jobs.runExclusively(NvmImage::read);
    }

    boolean isOnSpi() throws CommissioningException, InterruptedException {
        return jobs.inspect(RegisterBus::isSpi);
    }

    /** Returns an image with the host's offsets, if there are any. */
    NvmImage withStoredOffsets(NvmImage image) {
        return stored.offsets.get().map(image::withOffsets).orElse(image);
    }

    /** Returns how many writes this host has counted; nothing if its file cannot be read. */
    Optional<Integer> writes() {
        return stored.whyWritesAreUnknown().isPresent()
                ? Optional.empty()
                : Optional.of(stored.nvmWrites.get().orElse(0));
    }

    /** Throws if no write is allowed after so many. */
    void requireWritable(Optional<Integer> writes) throws CommissioningException {
        Optional<String> problem = stored.whyWritesAreUnknown();
        if (problem.isPresent() || writes.orElse(0) >= MOST_WRITES) {
            throw new CommissioningException(
                    problem.orElse(
                            "The NVM has been written " + MOST_WRITES
                                    + " times, which is all that the chip allows. The offsets that are stored on the host work without it."));
        }
    }

    /** Counts a write, makes it, and reads the NVM back after a reset. It never tries twice. */
    void write(NvmImage present, NvmImage wanted) throws CommissioningException, InterruptedException {
        try {
            count();
            writeCounted(present, wanted);
        } catch (IOException failure) {
            throw new CommissioningException(String.valueOf(failure.getMessage()), failure);
        } finally {
            driver.noteStoreChange();
            jobs.catchUp();
        }
    }

    /** The file decides, since another console may have counted a write since it was read. */
    private void count() throws IOException, CommissioningException {
        AtomicInteger before = new AtomicInteger();
        stored.nvmWrites.update(writes -> {
            if (stored.nvmWrites.readProblem().isPresent()) {
                throw new IOException(stored.nvmWrites.readProblem().get());
            }
            before.set(writes.orElse(0));
            return before.get() < MOST_WRITES ? Optional.of(before.get() + 1) : writes;
        });
        requireWritable(Optional.of(before.get()));
    }

    private void writeCounted(NvmImage present, NvmImage wanted)
            throws CommissioningException, IOException, InterruptedException {
        // Either the job spends the counted write or it is given back, so the count is never too low.
        AtomicBoolean unspent = new AtomicBoolean(true);
        NvmImage found;
        try {
            found = jobs.runExclusively(bus -> program(bus, present, wanted, unspent)) ? read() : present;
        } catch (CommissioningException failure) {
            if (!unspent.getAndSet(false)) {
                throw new CommissioningException(
                        failure.getMessage() + " The write is counted, but not verified: see 'nvm'.", failure);
            }
            stored.nvmWrites.update(writes -> writes.map(counted -> Math.max(0, counted - 1)));
            throw new CommissioningException(failure.getMessage() + " Nothing was written.", failure);
        }
        if (!found.equals(wanted)) {
            throw new CommissioningException("The write failed, and is counted. After a reset the NVM holds: " + found
                    + ". Check the chip's power supply; the NVM may also be worn out.");
        }
    }

    /** Returns whether the chip was told to write. */
    @SuppressWarnings("ReferenceEquality") // Another store is another chip's, and has not counted this write.
    private boolean program(RegisterBus bus, NvmImage present, NvmImage wanted, AtomicBoolean unspent)
            throws IOException, CommissioningException {
        if (driver.store() != stored || !NvmImage.read(bus).equals(present) || (wanted.isSpiOnly() && !bus.isSpi())) {
            throw new CommissioningException("The chip, its bus or its NVM has changed meanwhile. Try again.");
        }
        BareChip chip = new BareChip(bus, () -> false);
        chip.start(ChipSensor.ACCEL, Rate.HZ_100, Range.G_2);
        for (int i = 0; i < NvmImage.REGISTERS; i++) {
            bus.set(Register.NV_CONF + i, wanted.register(i));
        }
        bus.set(CONF, PROGRAMMING_ON);
        chip.requireRunning(ChipSensor.ACCEL);
        if (!unspent.getAndSet(false)) {
            return false;
        }
        try {
            bus.write(Register.CMD, PROGRAM);
            bus.rest(WRITE_NANOS);
            if (!bus.awaitStatus(NVM_READY, WRITE_PATIENCE_NANOS)) {
                throw ChipFault.lasting("The chip does not finish writing its NVM. Check its power supply.");
            }
        } catch (IOException failure) {
            // The reset that follows a fault must not cut a write short.
            bus.rest(WRITE_PATIENCE_NANOS);
            throw failure;
        }
        bus.set(CONF, 0);
        return true;
    }
}
