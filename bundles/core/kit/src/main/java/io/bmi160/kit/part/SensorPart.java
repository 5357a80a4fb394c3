package io.bmi160.kit.part;

import io.bmi160.api.feature.ChipFeature;
import io.bmi160.api.reading.Reading;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * What an analysis or a chip feature does for one sensor. It needs no framework. If it is also a {@code SampleListener},
 * a {@code SensorEventListener} or a {@code SensorStateListener}, it is registered as such. Samples, ticks and settings come on different threads.
 *
 * @param <S> the part's settings
 */
public interface SensorPart<S> extends AutoCloseable {
    /** Takes other settings with the same sensor name. */
    void configure(S settings);

    /** Returns what the driver is to run on the chip. It is asked again after each {@link #configure}. */
    default Optional<ChipFeature> chipFeature() {
        return Optional.empty();
    }

    /** Returns the readings of this moment, without waiting. */
    default List<Reading> readings() {
        return Collections.emptyList();
    }

    /** Returns why no event of this type can be sent now. */
    default Optional<String> whySilent(String eventType) {
        return Optional.empty();
    }

    /** Called four times a second of real time, and as the sensor leaves. This is where to use the disk. */
    default void tick() {}

    /** Called as the framework begins to stop, while the bundles that pass events on are still there. */
    default void flush() {}

    /** Stores what is left. No samples follow. */
    @Override
    default void close() {}
}
