package io.bmi160.attitude.filter;

/** A rotation as a unit quaternion (Hamilton) that is changed in place. Methods that change it return it. */
public final class Quat {
    public double w = 1;
    public double x;
    public double y;
    public double z;

    public Quat set(double newW, double newX, double newY, double newZ) {
        w = newW;
        x = newX;
        y = newY;
        z = newZ;
        return this;
    }

    public Quat set(Quat other) {
        return set(other.w, other.x, other.y, other.z);
    }

    /** Becomes the rotation about a vector by its length in radians. */
    public Quat setTurn(double aboutX, double aboutY, double aboutZ) {
        double squared = aboutX * aboutX + aboutY * aboutY + aboutZ * aboutZ;
        if (squared < 0.01) {
            // Nearly every sample comes here, and the series is good to 1e-10.
            double factor = 0.5 - squared / 48 * (1 - squared / 80);
            return set(1 - squared / 8 * (1 - squared / 48), factor * aboutX, factor * aboutY, factor * aboutZ);
        }
        double angle = Math.sqrt(squared);
        double factor = Math.sin(angle / 2) / angle;
        return set(Math.cos(angle / 2), factor * aboutX, factor * aboutY, factor * aboutZ);
    }

    /** Becomes the least rotation that makes a vector point along z. */
    Quat setUpright(Vec up) {
        double length = up.length();
        if (length + up.z <= 1e-12 * length) {
            return length == 0 ? set(1, 0, 0, 0) : set(0, 1, 0, 0);
        }
        return set(length + up.z, up.y, -up.x, 0).normalize();
    }

    /** Becomes {@code b} followed by {@code a}. Either may be this one. */
    public Quat setProduct(Quat a, Quat b) {
        return set(
                a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
                a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
                a.w * b.y - a.x * b.z + a.y * b.w + a.z * b.x,
                a.w * b.z + a.x * b.y - a.y * b.x + a.z * b.w);
    }

    /** Moves a share of the way to a rotation that is near. */
    Quat approach(Quat to, double share) {
        return set(w + share * (to.w - w), x + share * (to.x - x), y + share * (to.y - y), z + share * (to.z - z))
                .normalize();
    }

    public Quat invert() {
        return set(w, -x, -y, -z);
    }

    public Quat normalize() {
        double factor = 1 / Math.sqrt(w * w + x * x + y * y + z * z);
        return set(w * factor, x * factor, y * factor, z * factor);
    }

    /** Rotates a vector in place, and returns that. */
    public Vec rotate(Vec v) {
        double tx = 2 * (y * v.z - z * v.y);
        double ty = 2 * (z * v.x - x * v.z);
        double tz = 2 * (x * v.y - y * v.x);
        return v.set(v.x + w * tx + y * tz - z * ty, v.y + w * ty + z * tx - x * tz, v.z + w * tz + x * ty - y * tx);
    }

    /** Writes the rotation's matrix, row by row. */
    void toMatrix(double[] matrix) {
        matrix[0] = 1 - 2 * (y * y + z * z);
        matrix[1] = 2 * (x * y - w * z);
        matrix[2] = 2 * (x * z + w * y);
        matrix[3] = 2 * (x * y + w * z);
        matrix[4] = 1 - 2 * (x * x + z * z);
        matrix[5] = 2 * (y * z - w * x);
        matrix[6] = 2 * (x * z - w * y);
        matrix[7] = 2 * (y * z + w * x);
        matrix[8] = 1 - 2 * (x * x + y * y);
    }
}
