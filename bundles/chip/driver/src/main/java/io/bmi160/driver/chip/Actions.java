package io.bmi160.driver.chip;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Remembers the change to the chip that a failed transfer broke off. Until it is complete, the registers are unknown. */
public final class Actions {
    /** A few transfers that may be repeated from the start if one fails. */
    @FunctionalInterface
    public interface Action {
        /** Makes the transfers. */
        void run() throws IOException;
    }

    private @Nullable Action unfinished;

    /** Completes the action that was broken off, if there is one. */
    public void finish() throws IOException {
        if (unfinished != null) {
            unfinished.run();
            unfinished = null;
        }
    }

    void run(Action action) throws IOException {
        finish();
        unfinished = action;
        finish();
    }
}
