package io.bmi160.runtime.status;

import io.bmi160.api.StreamStatus;
import io.bmi160.api.Vector3;
import io.bmi160.runtime.delivery.StreamBuffer;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One stream's settings, counters and newest value. The board changes its own without allocating, and hands out copies. */
final class StreamCounters implements StreamStatus, Cloneable {
    double nominalRateHz;
    /** 0 if only the samples tell. */
    double configuredRange;

    Map<String, String> filter = Collections.emptyMap();
    long unsettled;
    OptionalDouble sourceRateHz = OptionalDouble.empty();
    boolean isMissingInSource;
    double measuredRateHz;

    private long samples;
    private long lost;
    private double range;
    private boolean hasValue;
    private double x;
    private double y;
    private double z;

    void add(StreamBuffer stream) {
        int last = stream.size() - 1;
        samples += stream.size();
        lost += stream.gap().lost();
        unsettled += stream.unsettled;
        measuredRateHz = stream.rateHz();
        range = stream.range() > 0 ? stream.range() : range;
        hasValue = last >= 0 || (hasValue && measuredRateHz > 0);
        if (last >= 0) {
            x = stream.x(last);
            y = stream.y(last);
            z = stream.z(last);
        }
    }

    /** Keeps the counters, and forgets what would be stale. */
    void clearLatest() {
        measuredRateHz = 0;
        hasValue = false;
    }

    boolean awaitsFirstValue() {
        return measuredRateHz > 0 && !hasValue;
    }

    @Nullable
    Vector3 latest() {
        return hasValue ? new Vector3(x, y, z) : null;
    }

    StreamCounters copy() {
        try {
            return (StreamCounters) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    @Override
    public double nominalRateHz() {
        return nominalRateHz;
    }

    @Override
    public double rateHz() {
        return isOn() ? measuredRateHz : 0;
    }

    @Override
    public double range() {
        return !isOn() ? 0 : configuredRange > 0 ? configuredRange : range;
    }

    @Override
    public long samples() {
        return samples;
    }

    @Override
    public long lost() {
        return lost;
    }

    @Override
    public long unsettled() {
        return unsettled;
    }

    @Override
    public Map<String, String> filter() {
        return filter;
    }

    @Override
    public OptionalDouble sourceRateHz() {
        return sourceRateHz;
    }

    @Override
    public boolean isMissingInSource() {
        return isMissingInSource;
    }
}
