package io.bmi160.shock.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Says which captures are alarms. One that a command or a harmless event has asked for is none, unless it holds a shock. */
final class ShockAlarm {
    private static final String FALL = "low.g";
    private static final List<String> SHOCK_TRIGGERS = Arrays.asList(CaptureBuffer.THRESHOLD, "high.g", FALL);

    private ShockAlarm() {}

    /** Takes the details of a capture's event, and the threshold, which is 0 if off. */
    static Optional<String> message(Map<String, Object> details, double thresholdMps2) {
        Object trigger = details.get("trigger");
        double peakMps2 = ((Number) details.getOrDefault("peak.mps2", 0)).doubleValue();
        if (!SHOCK_TRIGGERS.contains(trigger) && !(thresholdMps2 > 0 && peakMps2 >= thresholdMps2)) {
            return Optional.empty();
        }
        Object seconds = details.get("duration.s");
        return Optional.of((FALL.equals(trigger) ? "A fall, with a peak of " : "A shock of ")
                + (Boolean.TRUE.equals(details.get("clipped")) ? "at least " : "")
                + String.format(Locale.ROOT, "%.1f g", peakMps2 / Pulse.GRAVITY_MPS2)
                + (seconds instanceof Number
                        ? String.format(Locale.ROOT, " for %.0f ms.", 1e3 * ((Number) seconds).doubleValue())
                        : ".")
                + (details.containsKey("problem") ? " It was not stored. " + details.get("problem") : ""));
    }
}
