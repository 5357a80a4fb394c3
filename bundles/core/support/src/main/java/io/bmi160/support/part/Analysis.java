package io.bmi160.support.part;

import io.bmi160.api.SampleListener;

/**
 * What one part works out from one sensor's samples. It needs no framework. Samples, ticks and settings come on different threads.
 * If it is also a {@code SensorEventListener}, it gets the sensor's events.
 *
 * @param <S> the part's settings
 */
public interface Analysis<S> extends SampleListener, AutoCloseable {
    /** Takes other settings with the same sensor name. */
    void configure(S settings);

    /** Called four times a second of real time, and as the driver leaves. A dead sensor sends no batch, so this is where that is noticed. It may use the disk. */
    void tick();

    /** Stores what is left. No samples follow. */
    @Override
    void close();
}
