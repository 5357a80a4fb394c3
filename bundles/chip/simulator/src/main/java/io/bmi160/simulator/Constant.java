package io.bmi160.simulator;

import io.bmi160.api.Vector3;

/** The same reading for ever. */
final class Constant implements Motion {
    private final Vector3 accel;
    private final Vector3 gyro;
    private final Vector3 field;

    /** Takes m/s², rad/s and µT. */
    Constant(Vector3 accel, Vector3 gyro, Vector3 field) {
        if (!Double.isFinite(accel.magnitude() + gyro.magnitude() + field.magnitude())) {
            throw new IllegalArgumentException(
                    "A constant motion needs finite values, not " + accel + ", " + gyro + " and " + field);
        }
        this.accel = accel;
        this.gyro = gyro;
        this.field = field;
    }

    /** Returns rest with a direction up. Face down, which has no shortest way, is reached by a roll about x. */
    static Constant atRest(Vector3 up) {
        double length = up.magnitude();
        if (!(length > 0 && Double.isFinite(length))) {
            throw new IllegalArgumentException("Up is " + up + ": use a direction, such as 0 0 -1 for face down");
        }
        double x = up.x() / length;
        double y = up.y() / length;
        double z = up.z() / length;
        Vector3 north = z < -1 + 1e-9 ? new Vector3(0, -1, 0) : new Vector3(-x * y / (1 + z), 1 - y * y / (1 + z), -y);
        return new Constant(
                new Vector3(x * GRAVITY_MPS2, y * GRAVITY_MPS2, z * GRAVITY_MPS2),
                new Vector3(0, 0, 0),
                new Vector3(
                        north.x() * NORTH_MICROTESLA + x * UP_MICROTESLA,
                        north.y() * NORTH_MICROTESLA + y * UP_MICROTESLA,
                        north.z() * NORTH_MICROTESLA + z * UP_MICROTESLA));
    }

    @Override
    public void acceleration(double seconds, double[] mps2) {
        copy(accel, mps2);
    }

    @Override
    public void angularRate(double seconds, double[] radps) {
        copy(gyro, radps);
    }

    @Override
    public void magneticField(double seconds, double[] microtesla) {
        copy(field, microtesla);
    }

    private static void copy(Vector3 from, double[] to) {
        to[0] = from.x();
        to[1] = from.y();
        to[2] = from.z();
    }
}
