package io.bmi160.attitude.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.attitude.filter.Quat;
import org.jspecify.annotations.Nullable;

/** Turns batches into an attitude at each sample, without allocating. Not thread-safe. */
final class Estimator {
    /** What 3 m/s² make of a level device, with the bias of an accelerometer that is not calibrated. */
    private static final double MOST_FALSE_TILT_DEG = 20;

    private static final double MOST_UNMARKED_DOUBT_DEG = 10;

    // What a Snapshot copies.
    final StreamMerger streams;
    final Quat orientation = new Quat();
    final Quat fromLevel = new Quat();
    boolean isMagCalibrated;
    long wallOffsetNanos;
    long nanos;

    private final StreamMerger.Sink sink;
    private final Quat declination = new Quat();
    private final Quat untwist = new Quat();
    private @Nullable Setup setup;
    private boolean usesMagnetometer;
    private long gyroDelayNanos;
    private long delayNanos;

    /** The sink may call the methods that tell the attitude. */
    Estimator(StreamMerger.Sink sink) {
        this.sink = sink;
        streams = new StreamMerger(this::onSample);
    }

    void configure(AttitudeSettings settings) {
        usesMagnetometer = settings.usesMagnetometer;
        gyroDelayNanos = settings.gyroDelayNanos;
        // A bearing grows clockwise, and a turn about up the other way.
        declination.setTurn(0, 0, -Math.toRadians(settings.declinationDeg));
    }

    /** What was learnt along other axes or with other offsets is dropped. */
    void add(SampleBatch batch, Setup newSetup) {
        if (setup == null || newSetup.inertialCalibrationId != setup.inertialCalibrationId) {
            streams.renew();
        } else if (newSetup.magCalibrationId != setup.magCalibrationId) {
            streams.loseMagnetometer();
        }
        setup = newSetup;
        isMagCalibrated = batch.mag().isCalibrated();
        delayNanos = newSetup.hasChip ? gyroDelayNanos : 0;
        wallOffsetNanos = batch.wallOffsetNanos();
        streams.add(
                batch,
                usesMagnetometer && !newSetup.lacksField,
                newSetup.hasChip ? batch.mag().delayNanos() : 0);
    }

    double tiltDeg() {
        return Angles.tiltDeg(fromLevel);
    }

    /** Returns how much of the tilt may be an acceleration. */
    double tiltDoubtDeg() {
        double doubtDeg = Math.toDegrees(streams.filter().verticalDoubtRad());
        boolean mayBeLevel = !streams.filter().isVerticalConfirmed() && tiltDeg() < MOST_FALSE_TILT_DEG;
        // To end an alarm can wait, so there the doubt is taken amply.
        return mayBeLevel ? Math.max(2 * doubtDeg, tiltDeg()) : doubtDeg;
    }

    boolean isStarting() {
        return streams.filter().isStarting();
    }

    boolean isSettling() {
        return streams.isSettling();
    }

    boolean isWeightless() {
        return streams.isWeightless();
    }

    boolean isClipped() {
        return streams.clipping.isSetAt(nanos);
    }

    private void onSample(long sampleNanos, boolean followsLongGap) {
        nanos = sampleNanos;
        // The chip's filter makes the samples late, and their times do not allow for that.
        orientation.setProduct(declination, streams.filter().at(nanos + delayNanos, orientation));
        if (!streams.filter().hasGyro()) {
            dropTurnAboutVertical();
        }
        if (setup != null && setup.isLevelled) {
            // Levelling took the accelerometer's bias for tilt.
            // That position must stay level when the filter finds the bias.
            fromLevel.setProduct(orientation, streams.filter().levelled(fromLevel));
        } else {
            fromLevel.set(orientation);
        }
        sink.onSample(nanos, followsLongGap);
    }

    /** A strong reading that shows no tilt is far more likely the sensor's bias. */
    boolean mayHaveStartedAccelerating() {
        return Math.min(tiltDeg(), Math.toDegrees(streams.filter().verticalDoubtRad())) > MOST_UNMARKED_DOUBT_DEG;
    }

    /** Nothing measures that turn without a gyroscope, so it would only show the path by which the vertical was found. */
    private void dropTurnAboutVertical() {
        if (Math.abs(orientation.w) + Math.abs(orientation.z) > 1e-9) {
            orientation.setProduct(
                    untwist.set(orientation.w, 0, 0, -orientation.z).normalize(), orientation);
        }
    }
}
