package io.bmi160.attitude.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.attitude.filter.OrientationFilter;
import io.bmi160.attitude.filter.Vec;

/** Gives the filter a sensor's three streams in the order of their times, and tells it what they lack. Not thread-safe. */
final class StreamMerger {
    /** Across more than this, the rates at both ends say nothing about the turn in between. */
    private static final double LONG_GAP_SECONDS = 0.25;

    /** A slower stream is downsampled, so its samples do not add up to the turn. */
    private static final double LEAST_GYRO_HZ = 25;

    /** The heading is given for so long after the last valid field. */
    private static final long FIELD_TIMEOUT_NANOS = 5_000_000_000L;

    /** A guess at what a clipped sample hides, as a share of the range. */
    private static final double CLIPPED_SHARE = 0.25;

    private static final double HALF_G_MPS2 = 9.80665 / 2;
    /** Shaking passes through weightlessness too, but for less than this. */
    private static final double WEIGHTLESS_SECONDS = 0.5;
    /** Nothing falls for so long: the accelerometer was dead, and what the filter has made of it is wrong. */
    private static final double LONGEST_FALL_SECONDS = 3;

    /** Takes each time at which the accelerometer or the gyroscope has a sample, once the filter has it. */
    interface Sink {
        /** {@code followsLongGap} says that the device may have done anything since the previous call. */
        void onSample(long nanos, boolean followsLongGap);
    }

    final HeldFlag gap = new HeldFlag();
    final HeldFlag clipping = new HeldFlag();
    final HeldFlag fieldOverflow = new HeldFlag();

    private final Sink sink;
    private final Cursor accel = new Cursor();
    private final Cursor gyro = new Cursor();
    private final Cursor mag = new Cursor();
    private final Vec work = new Vec();

    private OrientationFilter filter = new OrientationFilter();
    private boolean hasVertical;
    private boolean hasField;
    private boolean followsLongGap;
    private long fieldNanos;
    private double weightlessSeconds;

    StreamMerger(Sink sink) {
        this.sink = sink;
    }

    OrientationFilter filter() {
        return filter;
    }

    boolean isSettling() {
        return filter.isSettling() || isWeightless();
    }

    /** Returns whether the samples hold no gravity, so that nothing tells where up is. */
    boolean isWeightless() {
        return weightlessSeconds > WEIGHTLESS_SECONDS;
    }

    /** Begins again, knowing nothing about the sensors. */
    void renew() {
        filter = new OrientationFilter();
        hasVertical = false;
        hasField = false;
    }

    void loseMagnetometer() {
        if (hasField) {
            hasField = false;
            filter.loseMagnetometer();
        }
    }

    void add(SampleBatch batch, boolean usesMagnetometer, long fieldAgeNanos) {
        Samples accels = batch.accel();
        Samples rates = batch.gyro();
        Samples fields = batch.mag();
        boolean usesGyro = rates.nominalRateHz() >= LEAST_GYRO_HZ && (rates.size() > 0 || rates.rateHz() > 0);
        boolean usesField = usesMagnetometer && fields.nominalRateHz() > 0;
        if (!usesGyro) {
            loseGyro();
        }
        if (hasVertical && accels.size() == 0 && accels.rateHz() == 0) {
            // The monitor goes blind on this too, and the gyroscope's next samples must not undo that.
            loseVertical();
        }
        if (!usesField) {
            loseMagnetometer();
            mag.forget();
        }
        accel.begin(accels, true);
        gyro.begin(rates, usesGyro);
        mag.begin(fields, usesField);
        while (true) {
            long accelNanos = accel.nextNanos(accels);
            long gyroNanos = gyro.nextNanos(rates);
            long magNanos = mag.nextNanos(fields);
            long nanos = Math.min(accelNanos, Math.min(gyroNanos, magNanos));
            if (nanos == Long.MAX_VALUE) {
                return;
            }
            if (gyroNanos == nanos) {
                addRate(nanos, rates);
            }
            if (accelNanos == nanos) {
                addAccel(nanos, accels);
            }
            noticeSilentStreams(nanos);
            if (!hasVertical && accelNanos != Long.MAX_VALUE) {
                // A faster gyroscope begins first. Looking ahead gives its samples an attitude too.
                filter.addAccel(nanos, 1e-6, accel.peek(accels, work));
                hasVertical = true;
            }
            if (magNanos == nanos) {
                addField(nanos, fields, fieldAgeNanos);
            }
            if (hasVertical && (gyroNanos == nanos || accelNanos == nanos)) {
                sink.onSample(nanos, followsLongGap);
                followsLongGap = false;
            }
        }
    }

    private void addRate(long nanos, Samples rates) {
        gyro.take(rates);
        if (isShortGap(nanos, gyro)) {
            Vec before = gyro.previous;
            Vec after = gyro.value;
            work.set((before.x + after.x) / 2, (before.y + after.y) / 2, (before.z + after.z) / 2);
            filter.addRate(nanos - Math.round(gyro.seconds * 1e9), gyro.missingSeconds, work);
            filter.missedTurn(gyro.missedChange());
        }
        if (gyro.isClipped) {
            clipping.set(nanos);
            filter.missedTurn(CLIPPED_SHARE * rates.range() * gyro.seconds);
        }
        filter.addRate(nanos, gyro.seconds, gyro.value);
    }

    private void addAccel(long nanos, Samples accels) {
        accel.take(accels);
        noticeWeightlessness();
        if (isShortGap(nanos, accel)) {
            filter.missedVelocity(accel.missedChange());
        }
        if (accel.isClipped) {
            clipping.set(nanos);
            filter.missedVelocity(CLIPPED_SHARE * accels.range() * accel.seconds);
        }
        filter.addAccel(nanos, accel.seconds, accel.value);
        hasVertical = true;
    }

    private void noticeWeightlessness() {
        boolean hasWeight = accel.value.dot(accel.value) >= HALF_G_MPS2 * HALF_G_MPS2;
        if (hasWeight && weightlessSeconds > LONGEST_FALL_SECONDS) {
            renew();
        }
        weightlessSeconds = hasWeight ? 0 : weightlessSeconds + accel.seconds;
    }

    private void addField(long nanos, Samples fields, long ageNanos) {
        mag.take(fields);
        if (mag.missingSeconds > 0) {
            gap.set(nanos);
        }
        if (mag.isClipped) {
            fieldOverflow.set(nanos);
        } else if (hasVertical && !Double.isNaN(mag.value.x + mag.value.y + mag.value.z)) {
            hasField = true;
            fieldNanos = nanos;
            // Whatever the model, it was measured within the period before.
            filter.addField(nanos - (ageNanos < 0 ? Math.round(0.5e9 / fields.nominalRateHz()) : ageNanos), mag.value);
        }
    }

    /** Marks any gap before the sample just taken, and starts the filter afresh after a long one. */
    private boolean isShortGap(long nanos, Cursor stream) {
        if (stream.missingSeconds == 0) {
            return false;
        }
        gap.set(nanos);
        if (stream.missingSeconds > LONG_GAP_SECONDS) {
            loseVertical();
            return false;
        }
        return true;
    }

    /** One sensor can fail while the others go on. Its gap is reported only when it is back. */
    private void noticeSilentStreams(long nanos) {
        if (filter.hasGyro() && gyro.isOverdue(nanos, LONG_GAP_SECONDS)) {
            gap.set(nanos);
            loseGyro();
        }
        if (hasVertical && accel.isOverdue(nanos, LONG_GAP_SECONDS)) {
            loseVertical();
        }
        if (nanos - fieldNanos > FIELD_TIMEOUT_NANOS) {
            loseMagnetometer();
        }
    }

    private void loseGyro() {
        filter.loseGyro();
        gyro.forget();
    }

    private void loseVertical() {
        filter.restart();
        hasVertical = false;
        followsLongGap = true;
    }
}
