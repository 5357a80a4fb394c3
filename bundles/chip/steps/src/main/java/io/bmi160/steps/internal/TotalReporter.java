package io.bmi160.steps.internal;

import io.bmi160.api.feature.FeatureHost;
import io.bmi160.steps.StepCounter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Tells one driver what has changed, as events, status and warning. It lives on the chip's thread. */
final class TotalReporter {
    /** The rate at which the datasheet describes the counter. It names no lowest one. */
    private static final double KNOWN_RATE_HZ = 50;

    private final FeatureHost host;
    private Total published;
    private Map<String, String> reported = new LinkedHashMap<>();
    private Optional<String> warned = Optional.empty();

    TotalReporter(FeatureHost host, Total total) {
        this.host = host;
        published = total;
    }

    /** Sends an event if the total has changed, which it then did between two reads of the chip. */
    void publish(Total total, long earlierReadNanos, long readNanos) {
        if (total.steps() == published.steps()
                && total.counted == published.counted
                && total.isComplete() == published.isComplete()) {
            return;
        }
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("steps", total.steps());
        details.put("new.steps", total.counted - published.counted);
        details.put("complete", total.isComplete());
        long halfNanos = (readNanos - earlierReadNanos + 1) / 2;
        host.publish(StepCounter.TOTAL_EVENT, readNanos - halfNanos, halfNanos, details);
        published = total;
    }

    void report(Total total, StepsSettings settings, double accelRateHz) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put("steps", String.valueOf(total.steps()));
        values.put("complete", String.valueOf(total.isComplete()));
        values.put(StepsSettings.MODE, settings.mode.label());
        values.put(StepsSettings.SAVE_INTERVAL, String.valueOf(settings.saveIntervalSeconds));
        if (accelRateHz == 0) {
            values.put("note", "Nothing is counted while the accelerometer is down.");
        } else if (accelRateHz < KNOWN_RATE_HZ) {
            values.put("note", "The chip may miss steps at this rate. Set accel.rate.hz to 50 or more, or to 0.");
        }
        if (!values.equals(reported)) {
            host.report(values);
            reported = values;
        }
        if (!total.problem().equals(warned)) {
            warned = total.problem();
            if (warned.isPresent()) {
                host.warn(warned.get());
            } else {
                host.clearWarning();
            }
        }
    }
}
