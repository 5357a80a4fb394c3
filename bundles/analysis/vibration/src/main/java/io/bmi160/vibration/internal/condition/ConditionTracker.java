package io.bmi160.vibration.internal.condition;

import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.baseline.Comparison;
import io.bmi160.vibration.internal.baseline.Thresholds;
import io.bmi160.vibration.internal.condition.Latch.Evidence;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.window.Window;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Follows a machine from window to window: whether it runs, and its condition. Not thread-safe. */
public final class ConditionTracker {
    private final Latch warning;
    private final Latch alarm;
    /** A verdict that was lost with its file may have been an alarm, so OK takes as much as the end of one. */
    private final Latch lostVerdict;

    private final Trend trend = new Trend();
    private final DiagnosisTracker diagnoses;
    private OperatingPoint raisedAt;
    private boolean hasVerdict;
    private boolean wasRunning;
    /** A machine that runs when it is first seen has not just started, as far as we know. */
    private double millisSinceStop = Double.POSITIVE_INFINITY;

    Condition condition = Condition.UNKNOWN;
    String reason = "No window is complete yet.";
    public Optional<Boolean> running = Optional.empty();
    boolean starting;
    public Optional<Comparison> comparison = Optional.empty();

    /** Takes what {@link #details} gave before the last stop. */
    public ConditionTracker(Condition standing, Map<String, String> details, boolean isVerdictLost) {
        raisedAt = new OperatingPoint(details);
        diagnoses = new DiagnosisTracker(Diagnosis.parse(details));
        lostVerdict = new Latch(isVerdictLost);
        alarm = new Latch(standing == Condition.ALARM);
        warning = new Latch(standing == Condition.ALARM || standing == Condition.WARNING);
        hasVerdict = standing != Condition.UNKNOWN;
    }

    public void noData(String why) {
        warning.doubt();
        alarm.doubt();
        lostVerdict.doubt();
        trend.forget();
        running = Optional.empty();
        starting = false;
        comparison = Optional.empty();
        setCondition(Condition.UNKNOWN, why);
    }

    public void take(Window window, Thresholds thresholds, VibrationSettings settings) {
        Optional<String> flaw = window.flaw();
        boolean runs = runs(window, thresholds, settings);
        if (flaw.isPresent() && (window.isBlind() || !runs)) {
            noData(flaw.get());
            return;
        }
        wasRunning = runs;
        running = Optional.of(runs);
        starting = runs && millisSinceStop < Math.round(settings.quietSeconds * 1000);
        millisSinceStop = runs ? millisSinceStop + window.spec.windowMillis : 0;
        trend.add(window);

        Optional<Comparison> toWarning = thresholds.worst(Condition.WARNING, window);
        Optional<Comparison> toAlarm = thresholds.worst(Condition.ALARM, window);
        // A stopped machine has no speed to be in doubt.
        Optional<String> doubt = flaw.isPresent()
                ? flaw
                : thresholds.whyIncomplete().filter(why -> runs || !thresholds.isForOtherSpeed());
        Optional<String> whyProvisional = thresholds.whyProvisional();
        // What is above the alarm threshold is above a warning too, even where only the former is set.
        double warningRatio = Math.max(ratio(toWarning), ratio(toAlarm));
        boolean isHigh = warningRatio >= 1;
        Condition before = standing();
        Optional<String> whyIncomparable = Optional.empty();
        if (runs && !starting) {
            Evidence evidence = doubt.isPresent() ? Evidence.DOUBTFUL : Evidence.UNSETTLED;
            if (!doubt.isPresent() && (isRaised() || lostVerdict.isSet())) {
                whyIncomparable = raisedAt.whyIncomparable(window, thresholds, before);
                evidence = whyIncomparable.isPresent() ? Evidence.INCOMPARABLE : settling(window, thresholds);
            }
            long millis = window.spec.windowMillis;
            warning.take(warningRatio, evidence, millis, settings);
            alarm.take(ratio(toAlarm), evidence, millis, settings);
            if (lostVerdict.isSet()) {
                lostVerdict.take(warningRatio, evidence, millis, settings);
            }
            hasVerdict |= !isHigh && !doubt.isPresent() && !lostVerdict.isSet() && !whyProvisional.isPresent();
            // A warning that has come and gone must not leave an alarm without an end.
            hasVerdict |= isRaised();
            boolean hasRisen = standing().compareTo(before) > 0;
            if (hasRisen || (isRaised() && raisedAt.givesWayTo(window, settings) && trend.isSteady())) {
                updateOperatingPoint(window, thresholds, trend.isSteady());
            }
            diagnose(window, thresholds, !doubt.isPresent(), standing() != before, settings);
        } else {
            warning.force(warning.isSet());
            alarm.force(alarm.isSet());
            lostVerdict.force(lostVerdict.isSet());
        }
        // A fall from ALARM to WARNING names the threshold that was crossed.
        boolean citesAlarm = alarm.isSet() || (before == Condition.ALARM && warning.isSet());
        Optional<Comparison> worst =
                (citesAlarm && toAlarm.isPresent()) || !toWarning.isPresent() ? toAlarm : toWarning;
        Optional<Comparison> named = comparison;
        comparison = worst.map(level -> named.isPresent() ? thresholds.steadied(level, named.get(), window) : level);
        if (!isRaised() && !doubt.isPresent() && whyProvisional.isPresent()) {
            setCondition(Condition.UNKNOWN, whyProvisional.get());
        } else if (isRaised() && !isHigh && !flaw.isPresent() && doubt.isPresent() && thresholds.isForOtherSpeed()) {
            setCondition(standing(), doubt.get() + " " + standing() + " stands meanwhile.");
        } else {
            conclude(doubt, isHigh, whyIncomparable);
        }
    }

    /** Takes the last window of a new baseline. Only what it still exceeds, a fixed threshold, goes on standing. */
    public void acceptBaseline(Window window, Thresholds thresholds, VibrationSettings settings) {
        Condition before = standing();
        hasVerdict |= isRaised();
        lostVerdict.force(false);
        alarm.force(alarm.isSet() && ratio(thresholds.worst(Condition.ALARM, window)) >= 1);
        warning.force(alarm.isSet() || (warning.isSet() && ratio(thresholds.worst(Condition.WARNING, window)) >= 1));
        updateOperatingPoint(window, thresholds, true);
        diagnose(window, thresholds, true, standing() != before, settings);
        if (standing() != before && condition == before) {
            comparison = thresholds.worst(Condition.WARNING, window);
            setCondition(standing(), "A new baseline was accepted.");
        }
    }

    /** Returns what a standing warning or alarm rests on, to be stored with it. */
    public Map<String, String> details() {
        Map<String, String> details = new HashMap<>();
        if (isRaised()) {
            details.putAll(raisedAt.content());
            details.putAll(diagnoses.diagnosis().content());
        }
        return details;
    }

    Optional<Diagnosis> diagnosis() {
        return isRaised() ? Optional.of(diagnoses.diagnosis()) : Optional.empty();
    }

    public Condition standing() {
        if (alarm.isSet()) {
            return Condition.ALARM;
        }
        return warning.isSet() ? Condition.WARNING : hasVerdict ? Condition.OK : Condition.UNKNOWN;
    }

    private boolean isRaised() {
        return warning.isSet() || alarm.isSet();
    }

    /** A slow machine is quiet, so its tone counts too, unless its baseline shows that this is only a neighbour's. */
    private boolean runs(Window window, Thresholds thresholds, VibrationSettings settings) {
        double runningMps2 = settings.runningMps2 * (wasRunning ? 1 - settings.hysteresis : 1);
        return Quantity.ACCEL.highestIn(window) >= runningMps2
                || (window.shaft.atTopSpeedMps2 >= runningMps2
                        && !thresholds
                                .fittingBaseline()
                                .filter(healthy -> healthy.isFarAbove(window, Quantity.ORDER1))
                                .isPresent());
    }

    private void diagnose(
            Window window, Thresholds thresholds, boolean isSure, boolean hasChanged, VibrationSettings settings) {
        if (!isRaised()) {
            diagnoses.forget();
            return;
        }
        cause(window, thresholds)
                .filter(level -> hasChanged || level.ratio() >= 1)
                .map(level -> Diagnosis.of(window, thresholds, level, standing(), isSure))
                .ifPresent(next -> diagnoses.take(next, window.spec.windowMillis, settings));
    }

    /** Returns the level that the standing verdict rests on. */
    private Optional<Comparison> cause(Window window, Thresholds thresholds) {
        Optional<Comparison> toAlarm = thresholds.worst(Condition.ALARM, window);
        return alarm.isSet() || ratio(toAlarm) >= 1 ? toAlarm : thresholds.worst(Condition.WARNING, window);
    }

    private Evidence settling(Window window, Thresholds thresholds) {
        boolean isAtBaseline = thresholds
                .fittingBaseline()
                .filter(baseline -> baseline.resembles(window))
                .isPresent();
        return trend.isSteady() && (isAtBaseline || trend.isConclusive()) ? Evidence.SETTLED : Evidence.UNSETTLED;
    }

    private void updateOperatingPoint(Window window, Thresholds thresholds, boolean isSteady) {
        Optional<Comparison> cause = cause(window, thresholds);
        if (isRaised() && ratio(cause) >= 1) {
            raisedAt = new OperatingPoint(window, cause.get().quantity, isSteady);
        }
    }

    private void conclude(Optional<String> doubt, boolean isHigh, Optional<String> whyIncomparable) {
        String phase = !wasRunning ? "The machine is stopped. " : starting ? "The machine is starting. " : "";
        String levels = phase + comparison.map(Comparison::toString).orElse("");
        boolean isRaised = isRaised();
        if (doubt.isPresent()) {
            boolean isBorneOut = isRaised && isHigh;
            setCondition(isBorneOut ? standing() : Condition.UNKNOWN, (isBorneOut ? levels + " " : "") + doubt.get());
        } else if (!isRaised && isHigh && condition != Condition.OK) {
            setCondition(Condition.UNKNOWN, levels + " That has not lasted long enough for a verdict.");
        } else if (standing() == Condition.UNKNOWN && lostVerdict.isSet()) {
            setCondition(
                    Condition.UNKNOWN,
                    levels + " The last verdict was lost with its file, so OK waits until the machine has run steadily,"
                            + " and as in its baseline if it has one. If it runs well, run vibration --baseline.");
        } else if (standing() == Condition.UNKNOWN) {
            setCondition(Condition.UNKNOWN, phase + "It has not been judged while running yet.");
        } else if (isRaised && ratio(comparison) < 1) {
            setCondition(
                    standing(),
                    levels + " " + standing()
                            + " stands until the machine has run steadily at lower levels, as it ran when that rose."
                            + whyIncomparable.map(why -> " " + why).orElse(""));
        } else {
            setCondition(standing(), levels);
        }
    }

    private void setCondition(Condition next, String why) {
        condition = next;
        reason = why;
    }

    private static double ratio(Optional<Comparison> comparison) {
        return comparison.map(Comparison::ratio).orElse(0.0);
    }
}
