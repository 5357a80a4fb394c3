package io.bmi160.shock.internal;

/** How bad a capture is, as the peak that its samples suggest. It only ranks captures. README.md defines it. */
final class Severity {
    /** No sample within the range is larger than the range's diagonal. */
    static final double CLIPPED_FACTOR = Math.sqrt(3);

    /** A flat top says little of what is above it. */
    private static final double MOST_EXTRAPOLATION = 8;

    private static final double FALLING_MPS2 = 0.375 * Pulse.GRAVITY_MPS2;
    private static final double LANDING_SECONDS = 0.025;

    private Severity() {}

    static double mps2(Pulse pulse, SampleRing accel) {
        // A half-sine that is clipped for this share of its length is so much higher than the range.
        double extrapolation = Math.min(MOST_EXTRAPOLATION, 1 / Math.cos(Math.PI / 2 * pulse.clippedShare));
        double peakMps2 = pulse.clipped ? pulse.peakMps2 * (CLIPPED_FACTOR + extrapolation - 1) : pulse.peakMps2;
        // A hard landing can be over between two samples.
        return pulse.hasGravity
                ? Math.max(peakMps2, Pulse.GRAVITY_MPS2 * fallSeconds(accel) / LANDING_SECONDS)
                : peakMps2;
    }

    private static double fallSeconds(SampleRing accel) {
        double longestSeconds = 0;
        for (int first = 0, last = 0; first < accel.size(); first = ++last) {
            while (last + 1 < accel.size()
                    && accel.lostBefore(last + 1) == 0
                    && Math.max(accel.magnitude(last), accel.magnitude(last + 1)) < FALLING_MPS2) {
                last++;
            }
            double seconds = (accel.timeNanos(last) - accel.timeNanos(first)) / 1e9;
            if (seconds <= Pulse.LONGEST_FALL_SECONDS) {
                longestSeconds = Math.max(longestSeconds, seconds);
            }
        }
        return longestSeconds;
    }
}
