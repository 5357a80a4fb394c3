package io.bmi160.attitude.filter;

/** Adds up the gyroscope's turns, and remembers the last two seconds. Its frame is nearly inertial, and is never corrected. */
final class Strapdown {
    private static final int KEPT = 512;
    private static final long SPACING_NANOS = 4_000_000;

    private final Quat[] past = new Quat[KEPT];
    private final long[] pastNanos = new long[KEPT];
    private final Quat now = new Quat();
    private final Quat turn = new Quat();
    private final Vec rate = new Vec();
    private final Vec angle = new Vec();
    private long nowNanos;
    private int newest;
    private int count;

    Strapdown() {
        for (int i = 0; i < KEPT; i++) {
            past[i] = new Quat();
        }
    }

    /** Takes a rate as the mean over the time before it. */
    void advance(long nanos, double seconds, Vec newRate) {
        // Turns do not commute. The cross product is the second-order term for an axis that moves.
        angle.setCross(rate, newRate).scale(seconds * seconds / 12).add(newRate, seconds);
        now.setProduct(now, turn.setTurn(angle.x, angle.y, angle.z)).normalize();
        rate.set(newRate);
        nowNanos = nanos;
        if (count == 0 || nanos - pastNanos[newest] >= SPACING_NANOS) {
            newest = (newest + 1) % KEPT;
            count = Math.min(count + 1, KEPT);
            past[newest].set(now);
            pastNanos[newest] = nanos;
        }
    }

    /** Stands still until the next rate. */
    void halt() {
        rate.clear();
        count = 0;
    }

    /** Returns the newest rate, which the caller must not change. */
    Vec rate() {
        return rate;
    }

    /** Writes the orientation at a time. Beyond the newest sample its rate goes on. */
    Quat at(long nanos, Quat result) {
        if (count == 0 || nanos - nowNanos >= 0) {
            double ahead = (nanos - nowNanos) * 1e-9;
            return result.setProduct(now, turn.setTurn(rate.x * ahead, rate.y * ahead, rate.z * ahead));
        }
        Quat later = now;
        long laterNanos = nowNanos;
        for (int age = 0; age < count; age++) {
            int i = (newest - age + KEPT) % KEPT;
            if (nanos - pastNanos[i] >= 0) {
                return result.set(past[i])
                        .approach(later, (nanos - pastNanos[i]) / (double) (laterNanos - pastNanos[i]));
            }
            later = past[i];
            laterNanos = pastNanos[i];
        }
        return result.set(later);
    }
}
