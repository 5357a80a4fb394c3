package io.bmi160.mag.bridge;

import io.bmi160.api.feature.MagConverter;
import io.bmi160.mag.MagBurst;
import io.bmi160.mag.MagReadout;
import io.bmi160.mag.calibration.Correction;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The samples between one set-up and the next. The BMI160 makes frames whatever becomes of the magnetometer, so their
 * bytes are the only sign of its health.
 */
final class MagStream implements MagConverter {
    /** A magnetometer that cannot keep up shows it within this many samples. */
    private static final int SAMPLES_OF_PROOF = 3;

    final MagReadout readout;
    private final long delayNanos;
    private final double rangeMicrotesla;
    private final int frozenAfterBursts;
    private final Runnable onFailure;
    private final byte[] previous = new byte[SecondaryBus.LONGEST_BURST_BYTES];

    private Correction correction;
    private long measurements;
    private long changes;
    private long identicalBursts;
    private boolean tooSlow;
    private @Nullable String failure;

    MagStream(MagReadout readout, double rateHz, Correction correction, Runnable onFailure) {
        this.readout = readout;
        this.correction = correction;
        this.onFailure = onFailure;
        // A measurement starts one period before it is read, and tells of its own middle.
        delayNanos = Math.round(1e9 / rateHz) - readout.measurementNanos() / 2;
        rangeMicrotesla = readout.rangeMicrotesla();
        frozenAfterBursts = readout.frozenAfterBursts();
    }

    void correctWith(Correction changed) {
        correction = changed;
    }

    /** Returns the first thing that went wrong, with its cure. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    boolean isProven() {
        return measurements >= SAMPLES_OF_PROOF;
    }

    /** Returns whether measurements were late from the start. */
    boolean isTooSlow() {
        return tooSlow;
    }

    @Override
    public double rangeMicrotesla() {
        return rangeMicrotesla;
    }

    @Override
    public long calibrationId() {
        return correction.id;
    }

    @Override
    public boolean isCalibrated() {
        return correction.isCalibrated;
    }

    @Override
    public long delayNanos() {
        return delayNanos;
    }

    @Override
    public boolean convert(byte[] data, double[] microtesla) {
        if (!isMeasurement(data, microtesla)) {
            Arrays.fill(microtesla, Double.NaN);
            return false;
        }
        boolean overflowed = false;
        for (int axis = 0; axis < 3; axis++) {
            if (!Double.isFinite(microtesla[axis])) {
                microtesla[axis] = Double.NaN;
                overflowed = true;
            }
        }
        if (!overflowed && isFrozen(data)) {
            fail("It repeats one reading, without any noise. Check its supply and wires.");
            Arrays.fill(microtesla, Double.NaN);
            return false;
        }
        measurements++;
        correction.apply(microtesla);
        return overflowed;
    }

    private boolean isMeasurement(byte[] data, double[] microtesla) {
        MagBurst reading;
        try {
            reading = readout.convert(data, microtesla);
        } catch (RuntimeException | LinkageError bug) {
            fail(modelFailure(bug));
            return false;
        }
        if (reading == MagBurst.STALE) {
            tooSlow |= failure == null && !isProven();
            fail("It had no new measurement in time. Lower rate.hz, take a faster preset, or check its supply.");
        } else if (reading != MagBurst.MEASURED) {
            fail("It has stopped answering. Check its supply, its wires and their pull-up resistors.");
        }
        return reading == MagBurst.MEASURED;
    }

    /** Only noise that was there can cease: a source without any, such as a simulated one, is not frozen. */
    private boolean isFrozen(byte[] data) {
        boolean same = Arrays.equals(data, previous);
        System.arraycopy(data, 0, previous, 0, previous.length);
        identicalBursts = same ? identicalBursts + 1 : 1;
        changes += same ? 0 : 1;
        return identicalBursts >= frozenAfterBursts && changes >= frozenAfterBursts;
    }

    private void fail(String causeAndCure) {
        if (failure == null) {
            failure = causeAndCure;
            onFailure.run();
        }
    }

    static String modelFailure(Throwable bug) {
        return "The magnetometer's model failed with " + bug + ". Update the bundle that offers it.";
    }
}
