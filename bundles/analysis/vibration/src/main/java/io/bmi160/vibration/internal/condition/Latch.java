package io.bmi160.vibration.internal.condition;

import io.bmi160.vibration.internal.settings.VibrationSettings;

/** Whether one severity stands. It takes the hold time to set it, and at least as long below the hysteresis to clear it. */
final class Latch {
    /** Some machines never settle, and none takes this long to run down at one speed. */
    private static final long UNSETTLED_MILLIS = 600_000;

    /** What a window's levels prove if they are low. */
    enum Evidence {
        /** Nothing: the window shows only the least that the machine does. */
        DOUBTFUL,
        /** Nothing: the machine runs, or is measured, in another way than when the severity rose. */
        INCOMPARABLE,
        /** Not yet enough: they may be those of a machine that runs up or down. */
        UNSETTLED,
        /** That the machine is better. */
        SETTLED
    }

    private boolean set;
    private long contraryMillis;

    Latch(boolean set) {
        this.set = set;
    }

    boolean isSet() {
        return set;
    }

    /** Takes a window's worst level as a share of its threshold. */
    void take(double ratio, Evidence evidence, long millis, VibrationSettings settings) {
        long holdMillis = Math.round(settings.holdSeconds * 1000);
        if (evidence == Evidence.DOUBTFUL && ratio < 1) {
            doubt();
        } else if (set ? ratio >= 1 - settings.hysteresis : ratio < 1) {
            contraryMillis = 0;
        } else if (set && evidence == Evidence.INCOMPARABLE) {
            // Noise makes an odd window so, which must not undo a long wait.
            contraryMillis = Math.max(0, contraryMillis - millis);
        } else {
            contraryMillis += millis;
            long leastMillis = evidence == Evidence.SETTLED ? Trend.FEWEST_WINDOWS * millis : UNSETTLED_MILLIS;
            if (contraryMillis >= Math.max(holdMillis, set ? leastMillis : 0)) {
                force(!set);
            }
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
