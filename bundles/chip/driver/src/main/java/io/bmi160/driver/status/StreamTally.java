package io.bmi160.driver.status;

import io.bmi160.api.Samples;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.driver.settings.StreamSettings;
import org.jspecify.annotations.Nullable;

/** One stream's counters and newest value, kept without allocating. */
final class StreamTally {
    final StreamType type;
    private long samples;
    private long lost;
    long unsettled;
    double rateHz;
    private double range;
    private boolean hasValue;
    private double x;
    private double y;
    private double z;

    StreamTally(StreamType type) {
        this.type = type;
    }

    void add(Samples stream) {
        int last = stream.size() - 1;
        samples += stream.size();
        lost += stream.gap().lost();
        rateHz = stream.rateHz();
        range = stream.range() > 0 ? stream.range() : range;
        hasValue = last >= 0 || (hasValue && rateHz > 0);
        if (last >= 0) {
            x = stream.x(last);
            y = stream.y(last);
            z = stream.z(last);
        }
    }

    /** Keeps the counters, and forgets what would be stale. */
    void halt() {
        rateHz = 0;
        hasValue = false;
    }

    boolean awaitsFirstValue() {
        return rateHz > 0 && !hasValue;
    }

    @Nullable
    Vector3 value() {
        return hasValue ? new Vector3(x, y, z) : null;
    }

    /** For a stream whose range only its samples tell. */
    StreamStatus snapshot(double nominalRateHz) {
        boolean on = nominalRateHz > 0;
        return new StreamSnapshot(nominalRateHz, on ? rateHz : 0, on ? range : 0, samples, lost, unsettled);
    }

    StreamStatus snapshot(@Nullable StreamSettings settings) {
        return settings != null && settings.isOn()
                ? new StreamSnapshot(
                        settings.rate().hz(), rateHz, settings.range().limitSi(), samples, lost, unsettled)
                : new StreamSnapshot(0, 0, 0, samples, lost, unsettled);
    }
}
