package io.bmi160.mag;

/** What one burst from a magnetometer holds. All but a measurement give NaN on every axis, and soon a new set-up. */
public enum MagBurst {
    /** A new measurement, even if axes have overflowed. */
    MEASURED,

    /** A measurement that has been read before. */
    STALE,

    /** Bytes that no working magnetometer gives, such as all zeros or all ones. */
    INVALID
}
