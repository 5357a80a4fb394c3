package io.bmi160.attitude.internal;

import io.bmi160.api.Vector3;
import io.bmi160.attitude.Attitude;
import io.bmi160.attitude.filter.Quat;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;

/** A copy of the estimator's state at one sample. Immutable. */
final class Snapshot implements Attitude {
    enum Flag {
        HEADING(1),
        MAG_DISTURBED(2),
        MAG_CALIBRATED(4),
        SETTLING(8),
        GAP(16),
        CLIPPED(32);

        private final int bit;

        Flag(int bit) {
            this.bit = bit;
        }

        int bitIf(boolean isSet) {
            return isSet ? bit : 0;
        }
    }

    private final long timeNanos;
    private final Instant wallTime;
    private final Quat orientation;
    private final Quat fromLevel;
    private final Optional<Vector3> gyroBiasRadps;
    private final int flags;

    Snapshot(
            long timeNanos,
            Instant wallTime,
            Quat orientation,
            Quat fromLevel,
            Optional<Vector3> gyroBiasRadps,
            int flags) {
        this.timeNanos = timeNanos;
        this.wallTime = wallTime;
        this.orientation = new Quat().set(orientation);
        this.fromLevel = new Quat().set(fromLevel);
        this.gyroBiasRadps = gyroBiasRadps;
        this.flags = flags;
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
        return has(Flag.HEADING) ? OptionalDouble.of(Angles.headingDeg(fromLevel)) : OptionalDouble.empty();
    }

    @Override
    public Optional<Vector3> gyroBiasRadps() {
        return gyroBiasRadps;
    }

    @Override
    public boolean isMagDisturbed() {
        return has(Flag.MAG_DISTURBED);
    }

    @Override
    public boolean isMagCalibrated() {
        return has(Flag.MAG_CALIBRATED);
    }

    @Override
    public boolean isSettling() {
        return has(Flag.SETTLING);
    }

    @Override
    public boolean hasGap() {
        return has(Flag.GAP);
    }

    @Override
    public boolean isClipped() {
        return has(Flag.CLIPPED);
    }

    @Override
    public String toString() {
        return Field.valuesOf(this).toString();
    }

    private boolean has(Flag flag) {
        return (flags & flag.bit) != 0;
    }
}
