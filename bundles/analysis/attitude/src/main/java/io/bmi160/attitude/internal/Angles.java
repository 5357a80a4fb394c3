package io.bmi160.attitude.internal;

import io.bmi160.attitude.filter.Quat;

/** The angles of a rotation from the sensor's axes to east, north and up, as {@link io.bmi160.attitude.Attitude} defines them. */
final class Angles {
    private Angles() {}

    static double tiltDeg(Quat q) {
        return Math.toDegrees(2 * Math.atan2(Math.sqrt(q.x * q.x + q.y * q.y), Math.sqrt(q.w * q.w + q.z * q.z)));
    }

    static double rollDeg(Quat q) {
        return Math.toDegrees(Math.atan2(2 * (q.w * q.x + q.y * q.z), 1 - 2 * (q.x * q.x + q.y * q.y)));
    }

    static double pitchDeg(Quat q) {
        return Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, 2 * (q.w * q.y - q.x * q.z)))));
    }

    static double headingDeg(Quat q) {
        double east = 1 - 2 * (q.y * q.y + q.z * q.z);
        double north = 2 * (q.x * q.y + q.w * q.z);
        return (Math.toDegrees(Math.atan2(east, north)) + 360) % 360;
    }
}
