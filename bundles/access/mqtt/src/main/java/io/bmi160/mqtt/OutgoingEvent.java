package io.bmi160.mqtt;

import io.bmi160.api.event.SensorEvent;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** An event to publish: a sensor's, or one of our own. Immutable. */
final class OutgoingEvent {
    final String sensor;
    final String type;
    final Instant time;
    final long wallOffsetNanos;
    final long uncertaintyNanos;
    final Map<String, Object> details;

    OutgoingEvent(
            String sensor,
            String type,
            Instant time,
            long timeNanos,
            long uncertaintyNanos,
            Map<String, Object> details) {
        this.sensor = sensor;
        this.type = type;
        this.time = time;
        wallOffsetNanos = TimeUnit.SECONDS.toNanos(time.getEpochSecond()) + time.getNano() - timeNanos;
        this.uncertaintyNanos = uncertaintyNanos;
        this.details = details;
    }

    OutgoingEvent(SensorEvent event) {
        this(
                event.sensor(),
                event.type(),
                event.wallTime(),
                event.timeNanos(),
                event.uncertaintyNanos(),
                event.details());
    }
}
