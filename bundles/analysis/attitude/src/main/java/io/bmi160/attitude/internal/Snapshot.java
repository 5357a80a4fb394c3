package io.bmi160.attitude.internal;

import io.bmi160.api.Vector3;
import io.bmi160.attitude.Attitude;
import io.bmi160.attitude.filter.OrientationFilter;
import io.bmi160.attitude.filter.Quat;
import io.bmi160.attitude.filter.Vec;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;

/** A copy of the estimator's state at one sample. Immutable. */
final class Snapshot implements Attitude {
    private final long timeNanos;
    private final Instant wallTime;
    private final Quat orientation;
    private final Quat fromLevel;
    private final Optional<Vector3> gyroBiasRadps;
    private final boolean hasHeading;
    private final boolean isMagDisturbed;
    private final boolean isMagCalibrated;
    private final boolean isSettling;
    private final boolean hasGap;
    private final boolean isClipped;

    Snapshot(Estimator estimator) {
        OrientationFilter filter = estimator.streams.filter();
        Vec bias = filter.gyroBias(new Vec());
        timeNanos = estimator.nanos;
        wallTime = Instant.ofEpochSecond(0, timeNanos + estimator.wallOffsetNanos);
        orientation = new Quat().set(estimator.orientation);
        fromLevel = new Quat().set(estimator.fromLevel);
        gyroBiasRadps = filter.hasGyro() ? Optional.of(new Vector3(bias.x, bias.y, bias.z)) : Optional.empty();
        hasHeading = filter.hasGyro() && filter.hasNorth();
        isMagDisturbed = filter.isFieldDisturbed() || estimator.streams.fieldOverflow.isSetAt(timeNanos);
        isMagCalibrated = estimator.isMagCalibrated;
        isSettling = estimator.isSettling() || estimator.mayHaveStartedAccelerating();
        hasGap = estimator.streams.gap.isSetAt(timeNanos);
        isClipped = estimator.isClipped();
    }

    @Override
    public long timeNanos() {
        return timeNanos;
    }

    @Override
    public Instant wallTime() {
        return wallTime;
    }

    @Override
    public double qw() {
        return orientation.w;
    }

    @Override
    public double qx() {
        return orientation.x;
    }

    @Override
    public double qy() {
        return orientation.y;
    }

    @Override
    public double qz() {
        return orientation.z;
    }

    @Override
    public double rollDeg() {
        return Angles.rollDeg(fromLevel);
    }

    @Override
    public double pitchDeg() {
        return Angles.pitchDeg(fromLevel);
    }

    @Override
    public double tiltDeg() {
        return Angles.tiltDeg(fromLevel);
    }

    @Override
    public OptionalDouble headingDeg() {
        return hasHeading ? OptionalDouble.of(Angles.headingDeg(fromLevel)) : OptionalDouble.empty();
    }

    @Override
    public Optional<Vector3> gyroBiasRadps() {
        return gyroBiasRadps;
    }

    @Override
    public boolean isMagDisturbed() {
        return isMagDisturbed;
    }

    @Override
    public boolean isMagCalibrated() {
        return isMagCalibrated;
    }

    @Override
    public boolean isSettling() {
        return isSettling;
    }

    @Override
    public boolean hasGap() {
        return hasGap;
    }

    @Override
    public boolean isClipped() {
        return isClipped;
    }

    @Override
    public String toString() {
        return Field.valuesOf(this).toString();
    }
}
