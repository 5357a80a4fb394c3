package io.bmi160.attitude.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.support.part.SensorLink;
import org.jspecify.annotations.Nullable;

/** Follows a sensor's status for its {@link Setup}, by sample time, so that a replay repeats exactly. For the listener's thread. */
final class SetupWatch {
    private static final long INTERVAL_NANOS = 100_000_000;

    private final SensorLink link;
    private Setup current = Setup.UNKNOWN;
    private @Nullable Setup coming;
    private boolean hasLooked;
    private long lookedNanos;
    private long seenNanos;
    private double magHz;

    SetupWatch(SensorLink link) {
        this.link = link;
    }

    Setup setupOf(SampleBatch batch) {
        long nanos = batch.readNanos();
        boolean isDue = Math.abs(nanos - lookedNanos) >= INTERVAL_NANOS;
        if (coming != null) {
            // A look at the status is of now, while the batches that waited for this thread are from before.
            if (nanos - seenNanos > 0 || nanos - lookedNanos < 0) {
                current = coming;
                coming = null;
            }
        } else if (!hasLooked || isDue || batch.mag().nominalRateHz() != magHz) {
            lookedNanos = nanos;
            magHz = batch.mag().nominalRateHz();
            link.status().map(Setup::new).ifPresent(this::take);
        }
        return current;
    }

    private void take(Setup found) {
        if (hasLooked && !(found.inertialAxes.equals(current.inertialAxes) && found.magAxes.equals(current.magAxes))) {
            coming = found;
            seenNanos = link.publisher().map(EventPublisher::nanoTime).orElse(lookedNanos);
        } else {
            current = found;
        }
        hasLooked = true;
    }
}
