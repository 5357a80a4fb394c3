package io.bmi160.vibration.internal;

/** Whether one severity stands. It takes the hold time to set it, and as long below the hysteresis to clear it. */
final class Latch {
    private boolean set;
    private long contraryMillis;

    Latch(boolean set) {
        this.set = set;
    }

    boolean isSet() {
        return set;
    }

    /** Takes a window's worst level as a share of its threshold. */
    void take(double ratio, long millis, VibrationSettings settings) {
        boolean contradicts = set ? ratio < 1 - settings.hysteresis : ratio >= 1;
        contraryMillis = contradicts ? contraryMillis + millis : 0;
        if (contradicts && contraryMillis >= Math.round(settings.holdSeconds * 1000)) {
            force(!set);
        }
    }

    /** Missing data restarts the wait to clear, and only pauses the wait to set: a flaky bus must not hide an alarm. */
    void doubt() {
        contraryMillis = set ? 0 : contraryMillis;
    }

    void force(boolean state) {
        set = state;
        contraryMillis = 0;
    }
}
