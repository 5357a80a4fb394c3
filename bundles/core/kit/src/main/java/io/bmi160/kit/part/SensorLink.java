package io.bmi160.kit.part;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.kit.result.KnownSensors;
import java.util.Optional;
import java.util.function.Supplier;

/** An analysis's view of its sensor, which may come and go. Thread-safe. */
public final class SensorLink {
    private final String name;
    private final Supplier<Optional<Bmi160>> sensor;
    private final Supplier<Optional<EventPublisher>> publisher;

    /** Runs after the part has sent a result or an event. */
    final Runnable onResults;

    /** Links to a sensor that stays, as in a test. */
    public SensorLink(Bmi160 sensor, EventPublisher publisher) {
        this(sensor.sensor(), () -> Optional.of(sensor), () -> Optional.of(publisher), () -> {});
    }

    SensorLink(
            String name,
            Supplier<Optional<Bmi160>> sensor,
            Supplier<Optional<EventPublisher>> publisher,
            Runnable onResults) {
        this.name = name;
        this.onResults = onResults;
        this.sensor = sensor;
        this.publisher = publisher;
    }

    /** Returns the sensor's name. */
    public String name() {
        return name;
    }

    /** Returns the sensor's status, if there is such a sensor. */
    public Optional<SensorStatus> status() {
        return sensor.get().map(Bmi160::status);
    }

    /** Returns why the sensor measures nothing. One whose streams are merely off is not down. */
    public Optional<String> whyDown() {
        return KnownSensors.whyDown(name, sensor.get());
    }

    /** Returns the way to send events and results, if there is such a sensor. */
    public Optional<EventPublisher> publisher() {
        return publisher.get();
    }
}
