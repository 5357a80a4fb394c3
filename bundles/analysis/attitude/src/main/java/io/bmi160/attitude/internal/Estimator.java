package io.bmi160.attitude.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Vector3;
import io.bmi160.attitude.Attitude;
import io.bmi160.attitude.filter.OrientationFilter;
import io.bmi160.attitude.filter.Quat;
import io.bmi160.attitude.filter.Vec;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns batches into an attitude at each sample, and makes an object of it only when asked. Not thread-safe. */
final class Estimator {
    /** What 3 m/s² make of a level device, with the bias of an accelerometer that is not calibrated. */
    private static final double MOST_FALSE_TILT_DEG = 20;

    private static final double MOST_UNMARKED_DOUBT_DEG = 10;

    private final Feed feed;
    private final Feed.Sink sink;
    private final Quat declination = new Quat();
    private final Quat orientation = new Quat();
    private final Quat fromLevel = new Quat();
    private final Quat untwist = new Quat();
    private final Vec bias = new Vec();

    private @Nullable Setup setup;
    private boolean isMagCalibrated;
    private boolean usesMagnetometer;
    private long gyroDelayNanos;
    private long delayNanos;
    private long wallOffsetNanos;
    private long nanos;

    /** The sink may call the methods that tell the attitude. */
    Estimator(Feed.Sink sink) {
        this.sink = sink;
        feed = new Feed(this::onSample);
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
            feed.renew();
        } else if (newSetup.magCalibrationId != setup.magCalibrationId) {
            feed.loseMagnetometer();
        }
        setup = newSetup;
        isMagCalibrated = batch.mag().isCalibrated();
        delayNanos = newSetup.hasChip ? gyroDelayNanos : 0;
        wallOffsetNanos = batch.wallOffsetNanos();
        feed.add(
                batch,
                usesMagnetometer && !newSetup.lacksField,
                newSetup.hasChip ? batch.mag().delayNanos() : 0);
    }

    double tiltDeg() {
        return Angles.tiltDeg(fromLevel);
    }

    /** Returns how much of the tilt may be an acceleration. */
    double tiltDoubtDeg() {
        double doubtDeg = Math.toDegrees(feed.filter().verticalDoubtRad());
        boolean mayBeLevel = !feed.filter().isVerticalConfirmed() && tiltDeg() < MOST_FALSE_TILT_DEG;
        // To end an alarm can wait, so there the doubt is taken amply.
        return mayBeLevel ? Math.max(2 * doubtDeg, tiltDeg()) : doubtDeg;
    }

    boolean isStarting() {
        return feed.filter().isStarting();
    }

    boolean isSettling() {
        return feed.isSettling();
    }

    boolean isWeightless() {
        return feed.isWeightless();
    }

    boolean isClipped() {
        return feed.clipping.showsAt(nanos);
    }

    Attitude attitude() {
        OrientationFilter filter = feed.filter();
        filter.gyroBias(bias);
        boolean hasHeading = filter.hasGyro() && filter.hasNorth();
        return new Snapshot(
                nanos,
                Instant.ofEpochSecond(0, nanos + wallOffsetNanos),
                orientation,
                fromLevel,
                filter.hasGyro() ? Optional.of(new Vector3(bias.x, bias.y, bias.z)) : Optional.empty(),
                Snapshot.Flag.HEADING.bitIf(hasHeading)
                        | Snapshot.Flag.MAG_DISTURBED.bitIf(
                                filter.isFieldDisturbed() || feed.fieldOverflow.showsAt(nanos))
                        | Snapshot.Flag.MAG_CALIBRATED.bitIf(isMagCalibrated)
                        | Snapshot.Flag.SETTLING.bitIf(isSettling() || mayHaveStartedAccelerating())
                        | Snapshot.Flag.GAP.bitIf(feed.gap.showsAt(nanos))
                        | Snapshot.Flag.CLIPPED.bitIf(isClipped()));
    }

    private void onSample(long sampleNanos, boolean followsLongGap) {
        nanos = sampleNanos;
        // The chip's filter makes the samples late, and their times do not allow for that.
        orientation.setProduct(declination, feed.filter().at(nanos + delayNanos, orientation));
        if (!feed.filter().hasGyro()) {
            dropTurnAboutVertical();
        }
        if (setup != null && setup.isLevelled) {
            // Levelling took the accelerometer's bias for tilt.
            // That position must stay level when the filter finds the bias.
            fromLevel.setProduct(orientation, feed.filter().levelled(fromLevel));
        } else {
            fromLevel.set(orientation);
        }
        sink.onSample(nanos, followsLongGap);
    }

    /** A strong reading that shows no tilt is far more likely the sensor's bias. */
    private boolean mayHaveStartedAccelerating() {
        return Math.min(tiltDeg(), Math.toDegrees(feed.filter().verticalDoubtRad())) > MOST_UNMARKED_DOUBT_DEG;
    }

    /** Nothing measures that turn without a gyroscope, so it would only show the path by which the vertical was found. */
    private void dropTurnAboutVertical() {
        if (Math.abs(orientation.w) + Math.abs(orientation.z) > 1e-9) {
            orientation.setProduct(
                    untwist.set(orientation.w, 0, 0, -orientation.z).normalize(), orientation);
        }
    }
}
