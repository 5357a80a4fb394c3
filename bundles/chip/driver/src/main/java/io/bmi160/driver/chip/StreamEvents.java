package io.bmi160.driver.chip;

import io.bmi160.driver.settings.StreamSettings;
import org.jspecify.annotations.Nullable;

/**
 * What the reader of the FIFO must be told when the chip's streams are changed. After a failed transfer, the call that
 * announced a change may be repeated.
 */
public interface StreamEvents {
    /** Returns how a stream measures now, or null if it is not in the FIFO. */
    @Nullable
    StreamSettings settings(ChipSensor sensor);

    /** Returns whether the last start, change or stop has shown up in the FIFO, so that another may follow. */
    boolean isSettled();

    /** Returns whether a stream is in the FIFO, and has not been stopped. */
    boolean isRunning(ChipSensor sensor);

    /** Returns whether a change to a stream has yet to show up in the FIFO. */
    boolean isChanging(ChipSensor sensor);

    /** The stream is about to be let into the FIFO; the counter has reached {@code tick}. */
    void starting(ChipSensor sensor, StreamSettings settings, long tick);

    /** One of the stream's registers is about to be written. */
    void changing(ChipSensor sensor, StreamSettings settings);

    /** That register was written before the counter passed {@code tick}. */
    void changed(ChipSensor sensor, long tick);

    /** The stream was shut out of the FIFO before the counter passed {@code tick}. If it resumes, the pause is a gap. */
    void stopped(ChipSensor sensor, long tick, boolean resumes);

    /** The chip has emptied its FIFO, as it does when a stream joins or leaves frames without headers. */
    void flushed();

    /** Until its stream is stopped, the chip may send the gyroscope to sleep and wake it. */
    void gyroMaySleep(boolean fastStartup);
}
