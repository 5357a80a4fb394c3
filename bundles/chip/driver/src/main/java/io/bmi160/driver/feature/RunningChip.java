package io.bmi160.driver.feature;

import io.bmi160.api.feature.MagConverter;
import io.bmi160.driver.chip.FeatureRegisters;
import java.io.IOException;

/** What the driver does for a feature that has the bus. */
public interface RunningChip {
    /** Returns whether the chip has these bits, and if need be a powered secondary interface. */
    boolean meets(FeatureRegisters registers, boolean needsMag);

    /** Looks at the flags, empties the FIFO and goes on with the set-up, as far as those are due. */
    void serve() throws IOException;

    /** Waits until a time, or less if something else is due, and then serves. */
    void awaitAndServe(long deadlineNanos) throws IOException;

    /** A transfer has failed where nobody can throw. */
    void suspect();

    /** Begins or ends keeping the accelerometer out of low power. */
    void holdAccelAwake(boolean hold);

    /** Returns whether the accelerometer is in low power, or on its way there or back. */
    boolean isAccelDozing();

    /** Lets the magnetometer into the FIFO. Returns false if the end of its last stream has yet to be read. */
    boolean tryToStartMag(MagConverter converter) throws IOException;

    /** Shuts it out, if it is in. If it resumes, the pause counts as loss. */
    void stopMag(boolean resumes) throws IOException;

    /** Returns whether it is in. */
    boolean isMagStreaming();
}
