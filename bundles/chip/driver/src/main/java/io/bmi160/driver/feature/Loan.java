package io.bmi160.driver.feature;

import io.bmi160.api.feature.ChipAccess;
import io.bmi160.api.feature.MagConverter;
import io.bmi160.driver.chip.Actions.Action;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The bus in one feature's hands, for one call. The driver's own work goes on between the feature's transfers. */
final class Loan implements ChipAccess {
    /** Longer than the gyroscope takes to start, for which any other command has to wait. */
    private static final long PATIENCE_NANOS = 500_000_000;

    private final RegisterBus bus;
    private final RunningChip chip;
    private final FeatureSlot slot;
    private boolean open = true;
    private boolean wokeAccel;
    private boolean expectsMagStream;
    private @Nullable Throwable failure;

    Loan(RegisterBus bus, RunningChip chip, FeatureSlot slot) {
        this.bus = bus;
        this.chip = chip;
        this.slot = slot;
        expectsMagStream = slot.demands.hasMag() && chip.isMagStreaming();
    }

    @Override
    public long nanoTime() {
        return bus.nanoTime();
    }

    @Override
    public void read(int register, byte[] bytes, int length) throws IOException {
        CheckedReader.check(register, bytes, length);
        run(() -> {
            chip.awaitAndServe(bus.nanoTime());
            bus.read(register, bytes, length);
        });
    }

    @Override
    public void write(int register, int value) throws IOException {
        if (register != Register.MAG_CONF && (register < Register.MAG_IF_0 || register > Register.MAG_IF_4)) {
            throw new IllegalArgumentException("A feature cannot write register " + Register.hex(register));
        }
        requireIdleMag();
        run(() -> {
            chip.awaitAndServe(bus.nanoTime());
            bus.write(register, value);
        });
    }

    @Override
    public void pause(long nanos) throws IOException {
        long endNanos = bus.nanoTime() + nanos;
        run(() -> {
            while (bus.nanoTime() - endNanos < 0) {
                chip.awaitAndServe(endNanos);
            }
        });
    }

    @Override
    public void wakeAccel() throws IOException {
        long deadlineNanos = bus.nanoTime() + PATIENCE_NANOS;
        run(() -> {
            if (chip.isAccelDozing()) {
                wokeAccel = true;
                chip.holdAccelAwake(true);
            }
            while (chip.isAccelDozing()) {
                awaitUpTo(deadlineNanos, "The accelerometer does not leave low power.");
            }
        });
    }

    @Override
    public void startMagStream(MagConverter converter) throws IOException {
        requireIdleMag();
        MagConverter guarded = new GuardedConverter(converter, slot);
        long deadlineNanos = bus.nanoTime() + PATIENCE_NANOS;
        expectsMagStream = true;
        run(() -> {
            while (!chip.tryToStartMag(guarded)) {
                awaitUpTo(deadlineNanos, "The magnetometer's last samples do not leave the FIFO.");
            }
        });
    }

    @Override
    public void stopMagStream() throws IOException {
        if (slot.demands.hasMag()) {
            expectsMagStream = false;
            run(() -> chip.stopMag(true));
        }
    }

    @Override
    public boolean isMagStreaming() {
        return chip.isMagStreaming();
    }

    /** Returns whether the feature takes the magnetometer's stream to be running. */
    boolean expectsMagStream() {
        return expectsMagStream;
    }

    /** Takes the bus back. A failure of the driver's side is thrown here, whatever the feature made of it. */
    void end() throws IOException {
        open = false;
        if (wokeAccel) {
            chip.holdAccelAwake(false);
        }
        rethrow();
    }

    private void awaitUpTo(long deadlineNanos, String symptom) throws IOException {
        if (bus.nanoTime() - deadlineNanos >= 0) {
            throw ChipFault.lasting(symptom + " Check the chip's power and wiring.");
        }
        chip.awaitAndServe(deadlineNanos);
    }

    private void run(Action transfers) throws IOException {
        if (!open) {
            throw new IllegalStateException("The bus was lent for one call only");
        }
        try {
            if (failure == null) {
                transfers.run();
            }
        } catch (IOException | RuntimeException | Error thrown) {
            failure = thrown;
        }
        rethrow();
    }

    private void rethrow() throws IOException {
        if (failure instanceof IOException) {
            throw (IOException) failure;
        } else if (failure instanceof Error) {
            throw (Error) failure;
        } else if (failure != null) {
            throw (RuntimeException) failure;
        }
    }

    private void requireIdleMag() {
        if (!slot.demands.hasMag() || chip.isMagStreaming()) {
            throw new IllegalStateException("This needs a demand for the magnetometer, and its stream stopped");
        }
    }
}
