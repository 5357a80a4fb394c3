package io.bmi160.attitude.internal;

import static io.bmi160.attitude.TiltCondition.ALARM;
import static io.bmi160.attitude.TiltCondition.OK;
import static io.bmi160.attitude.TiltCondition.UNKNOWN;

import io.bmi160.attitude.TiltCondition;
import io.bmi160.support.config.ConfigValues;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges the tilt, on sample time. Only a tilt that was measured ends an alarm. Not thread-safe. */
final class TiltAlarm {
    private static final String OFF = "The tilt alarm is off. Set alarm.tilt.deg above 0.";
    private static final String UNCONFIRMED =
            "The tilt is beyond the threshold, but has not yet lasted for hold.s, or for longer than an acceleration would.";

    /** A knock that clips is no reason to withdraw an OK, but lasting doubt is. */
    private static final long MOST_DOUBT_NANOS = 3_000_000_000L;

    /** Hears of each change of the condition. */
    interface Listener {
        void onChange(long nanos, Map<String, Object> details);
    }

    private final Listener listener;
    private AttitudeSettings settings;
    private TiltCondition condition = UNKNOWN;
    private String verdict = "";
    private @Nullable String blindness;
    private boolean hasJudged;
    private boolean isHolding;
    private long judgedNanos;
    private long heldNanos;

    /** {@code standing} is the {@link #standing()} of before a restart. */
    TiltAlarm(AttitudeSettings settings, Optional<String> standing, String whyNoTiltYet, Listener listener) {
        this.settings = settings;
        this.listener = listener;
        blindness = whyNoTiltYet;
        if (standing.isPresent() && !isOff()) {
            condition = ALARM;
            verdict = standing.get();
        }
    }

    void configure(long nanos, AttitudeSettings newSettings) {
        if (newSettings.raiseDeg != settings.raiseDeg || newSettings.clearDeg != settings.clearDeg) {
            heldNanos = 0;
            isHolding = false;
        }
        settings = newSettings;
        if (isOff() && condition != UNKNOWN) {
            listener.onChange(nanos, become(UNKNOWN));
        }
    }

    /** Returns whether a tilt is on the same side of the threshold however wrong it is. */
    boolean isBeyondDoubt(double tiltDeg, double doubtDeg) {
        return Math.abs(tiltDeg - thresholdDeg()) >= doubtDeg;
    }

    /** Takes a tilt. The hold time runs within {@code doubtDeg} of the threshold too, but no alarm begins or ends there. */
    void judge(long nanos, double tiltDeg, double doubtDeg) {
        long elapsedNanos = isHolding ? nanos - judgedNanos : 0;
        judgedNanos = nanos;
        hasJudged = true;
        blindness = null;
        if (isOff()) {
            return;
        }
        isHolding = condition == ALARM ? tiltDeg < settings.clearDeg : tiltDeg >= settings.raiseDeg;
        heldNanos = isHolding ? heldNanos + elapsedNanos : 0;
        if (isHolding && heldNanos >= settings.holdNanos && isBeyondDoubt(tiltDeg, doubtDeg)) {
            decide(nanos, condition == ALARM ? OK : ALARM, tiltDeg);
        } else if (!isHolding && condition == UNKNOWN) {
            decide(nanos, OK, tiltDeg);
        }
    }

    /** Takes a sample whose tilt cannot be trusted. The hold time stands still. */
    void doubt(long nanos, String why) {
        isHolding = false;
        if (!hasJudged || nanos - judgedNanos > MOST_DOUBT_NANOS) {
            blind(nanos, why);
        }
    }

    /** Does the same, but a tilt that seems to be below the threshold has not been seen to stay above it. */
    void doubt(long nanos, double tiltDeg, String why) {
        heldNanos = condition != ALARM && tiltDeg < settings.raiseDeg ? 0 : heldNanos;
        doubt(nanos, why);
    }

    /** Says that the device could do anything unseen. */
    void blind(long nanos, String why) {
        blindness = why;
        hasJudged = false;
        isHolding = false;
        heldNanos = 0;
        if (condition == OK) {
            listener.onChange(nanos, become(UNKNOWN));
        }
    }

    /** Returns the tilt that raises the alarm, or NaN if it is off. */
    double limitDeg() {
        return isOff() ? Double.NaN : settings.raiseDeg;
    }

    TiltCondition condition() {
        return condition;
    }

    /** Returns what raised the alarm, if one stands. */
    Optional<String> standing() {
        return condition == ALARM ? Optional.of(verdict) : Optional.empty();
    }

    Optional<String> whyUnjudged() {
        return Optional.ofNullable(isOff() ? OFF : blindness);
    }

    String reason() {
        switch (condition) {
            case OK:
                return "The tilt has not stayed at " + degrees(settings.raiseDeg) + " or more.";
            case ALARM:
                return blindness == null
                        ? verdict
                        : verdict + " That stands until it can be judged again. " + blindness;
            default:
                return whyUnjudged().orElse(UNCONFIRMED);
        }
    }

    private void decide(long nanos, TiltCondition next, double tiltDeg) {
        double thresholdDeg = thresholdDeg();
        verdict = "The tilt reached " + degrees(tiltDeg) + "; the limit was " + degrees(thresholdDeg) + ".";
        Map<String, Object> details = become(next);
        details.put("quantity", "tilt.deg");
        details.put("value", Field.roundedDeg(tiltDeg));
        details.put("threshold", Field.roundedDeg(thresholdDeg));
        listener.onChange(nanos, details);
    }

    private Map<String, Object> become(TiltCondition next) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("condition", next.name());
        details.put("previous", condition.name());
        condition = next;
        isHolding = false;
        heldNanos = 0;
        details.put("reason", reason());
        return details;
    }

    private double thresholdDeg() {
        return condition == ALARM ? settings.clearDeg : settings.raiseDeg;
    }

    private boolean isOff() {
        return settings.raiseDeg == 0;
    }

    private static String degrees(double value) {
        return ConfigValues.format(Math.round(value * 100) / 100.0) + " degrees";
    }
}
