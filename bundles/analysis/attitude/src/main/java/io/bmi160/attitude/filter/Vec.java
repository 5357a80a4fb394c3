package io.bmi160.attitude.filter;

/** A vector that is changed in place. Methods that change it return it. */
public final class Vec {
    public double x;
    public double y;
    public double z;

    public Vec set(double newX, double newY, double newZ) {
        x = newX;
        y = newY;
        z = newZ;
        return this;
    }

    public Vec set(Vec other) {
        return set(other.x, other.y, other.z);
    }

    Vec set(double[] values, int first) {
        return set(values[first], values[first + 1], values[first + 2]);
    }

    Vec clear() {
        return set(0, 0, 0);
    }

    double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    Vec add(Vec other, double factor) {
        return set(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    Vec scale(double factor) {
        return set(x * factor, y * factor, z * factor);
    }

    /** Moves a share of the way to a target, as a low-pass does. */
    Vec approach(Vec target, double share) {
        return scale(1 - share).add(target, share);
    }

    Vec setCross(Vec a, Vec b) {
        return set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
    }

    public double dot(Vec other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vec other) {
        return Math.sqrt(square(x - other.x) + square(y - other.y) + square(z - other.z));
    }

    static double square(double value) {
        return value * value;
    }
}
