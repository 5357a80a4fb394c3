package io.bmi160.driver.feature;

import io.bmi160.api.feature.ChipAccess;
import io.bmi160.api.feature.MagConverter;
import io.bmi160.driver.acquisition.Acquisition;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipRegisters.Action;
import io.bmi160.driver.chip.Register;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One feature's access to the bus, for one call. The driver's own work goes on between the feature's transfers. */
final class FeatureAccess extends CheckedReader implements ChipAccess {
    /** Longer than the gyroscope takes to start, for which any other command has to wait. */
    private static final long PATIENCE_NANOS = 500_000_000;

    private final Acquisition running;
    private final FeatureSlot slot;
    private boolean open = true;
    private boolean wokeAccel;
    private boolean expectsMagStream;
    private @Nullable Throwable failure;

    FeatureAccess(Acquisition running, FeatureSlot slot) {
        super(running.bus);
        this.running = running;
        this.slot = slot;
        expectsMagStream = slot.demands.hasMag() && running.isMagStreaming();
    }

    @Override
    public void read(int register, byte[] bytes, int length) throws IOException {
        check(register, bytes, length);
        run(() -> {
            running.awaitAndServe(bus.nanoTime());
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
            running.awaitAndServe(bus.nanoTime());
            bus.write(register, value);
        });
    }

    @Override
    public void pause(long nanos) throws IOException {
        long endNanos = bus.nanoTime() + nanos;
        run(() -> {
            while (bus.nanoTime() - endNanos < 0) {
                running.awaitAndServe(endNanos);
            }
        });
    }

    @Override
    public void wakeAccel() throws IOException {
        long deadlineNanos = bus.nanoTime() + PATIENCE_NANOS;
        run(() -> {
            if (running.chip.power.isAccelInLowPower()) {
                wokeAccel = true;
                running.holdAccelAwake(true);
            }
            while (running.chip.power.isAccelInLowPower()) {
                awaitUpTo(deadlineNanos, "The accelerometer does not leave low power.");
            }
        });
    }

    @Override
    public void startMagStream(MagConverter converter) throws IOException {
        requireIdleMag();
        long deadlineNanos = bus.nanoTime() + PATIENCE_NANOS;
        expectsMagStream = true;
        run(() -> {
            while (!running.tryToStartMag(converter, slot::failOnce)) {
                awaitUpTo(deadlineNanos, "The magnetometer's last samples do not leave the FIFO.");
            }
        });
    }

    @Override
    public void stopMagStream() throws IOException {
        if (slot.demands.hasMag()) {
            expectsMagStream = false;
            run(() -> running.stopMag(true));
        }
    }

    @Override
    public boolean isMagStreaming() {
        return running.isMagStreaming();
    }

    /** Returns whether the feature takes the magnetometer's stream to be running. */
    boolean expectsMagStream() {
        return expectsMagStream;
    }

    /** Takes the bus back. A failure of the driver's side is thrown here, whatever the feature made of it. */
    void end() throws IOException {
        open = false;
        if (wokeAccel) {
            running.holdAccelAwake(false);
        }
        rethrow();
    }

    private void awaitUpTo(long deadlineNanos, String symptom) throws IOException {
        if (bus.nanoTime() - deadlineNanos >= 0) {
            throw ChipFault.lasting(symptom + " Check the chip's power and wiring.");
        }
        running.awaitAndServe(deadlineNanos);
    }

    private void run(Action transfers) throws IOException {
        if (!open) {
            throw new IllegalStateException("A feature has the bus only during the call that it was given to");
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
        if (!slot.demands.hasMag() || running.isMagStreaming()) {
            throw new IllegalStateException("This needs a demand for the magnetometer, and its stream stopped");
        }
    }
}
