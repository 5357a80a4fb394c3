package io.bmi160.attitude;

import io.bmi160.api.Vector3;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/**
 * How a sensor lay at one sample. Immutable. The axes are those of the samples, after the driver's {@code mount} and any levelling.
 *
 * <p>The quaternion (Hamilton, of length 1) turns the sensor's axes into east, north and up. Without a {@link #headingDeg()} its turn
 * about the vertical is arbitrary. The angles are those of a turn about z, then about the new y, then about the new x.
 */
@ProviderType
public interface Attitude {
    /** Returns the sample's time, on the monotonic clock. */
    long timeNanos();

    /** Returns the same time on the wall clock. */
    Instant wallTime();

    /** Returns the quaternion's scalar part. */
    double qw();

    /** Returns the quaternion's x part. */
    double qx();

    /** Returns the quaternion's y part. */
    double qy();

    /** Returns the quaternion's z part. */
    double qz();

    /** Returns the turn about x, from -180 to 180. It is positive when y rises. */
    double rollDeg();

    /** Returns the turn about y, from -90 to 90. It is positive when x dips. */
    double pitchDeg();

    /** Returns the angle between z and the vertical, from 0 in the levelled position to 180. */
    double tiltDeg();

    /** Returns where x points, clockwise from north, from 0 to below 360. It needs the gyroscope and a magnetometer. */
    OptionalDouble headingDeg();

    /** Returns what the gyroscope is estimated to read at rest, or nothing while it is not used. */
    Optional<Vector3> gyroBiasRadps();

    /** Returns whether the field disagrees with the gyroscope, which then carries the heading largely or wholly alone. */
    boolean isMagDisturbed();

    /** Returns whether the magnetometer is calibrated. If not, the heading can be wrong by any amount. */
    boolean isMagCalibrated();

    /** Returns whether the vertical is in doubt: at the start, after a long gap, without gravity, or where an acceleration may pass for it. */
    boolean isSettling();

    /** Returns whether samples were missing within the last second. */
    boolean hasGap();

    /** Returns whether the accelerometer or the gyroscope was at the end of its range within the last second. */
    boolean isClipped();
}
