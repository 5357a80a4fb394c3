package io.bmi160.vibration.internal;

import io.bmi160.vibration.Condition;
import java.util.Optional;

/** Follows a machine from window to window: whether it runs, and its condition. Not thread-safe. */
final class Judge {
    private final Latch warning;
    private final Latch alarm;
    private boolean hasVerdict;
    private boolean wasRunning;
    /** A machine that runs when it is first seen has not just started, as far as we know. */
    private double millisSinceStop = Double.POSITIVE_INFINITY;

    private Condition condition = Condition.UNKNOWN;
    private String reason = "No window is complete yet.";
    private Optional<Boolean> running = Optional.empty();
    private boolean starting;
    private Optional<Comparison> comparison = Optional.empty();

    Judge(Condition standing) {
        alarm = new Latch(standing == Condition.ALARM);
        warning = new Latch(standing == Condition.ALARM || standing == Condition.WARNING);
        hasVerdict = standing != Condition.UNKNOWN;
    }

    void noData(String why) {
        warning.doubt();
        alarm.doubt();
        running = Optional.empty();
        starting = false;
        comparison = Optional.empty();
        show(Condition.UNKNOWN, why);
    }

    void take(Window window, Thresholds thresholds, VibrationSettings settings) {
        Optional<String> flaw = window.flaw();
        double runningMps2 = settings.runningMps2 * (wasRunning ? 1 - settings.hysteresis : 1);
        boolean runs = Quantity.ACCEL.highestIn(window) >= runningMps2;
        if (flaw.isPresent() && (window.isBlind() || !runs)) {
            noData(flaw.get());
            return;
        }
        wasRunning = runs;
        running = Optional.of(runs);
        starting = runs && millisSinceStop < Math.round(settings.quietSeconds * 1000);
        millisSinceStop = runs ? millisSinceStop + window.scope.windowMillis : 0;

        Optional<Comparison> toWarning = thresholds.worst(Condition.WARNING, window);
        Optional<Comparison> toAlarm = thresholds.worst(Condition.ALARM, window);
        Optional<String> doubt = flaw.isPresent() ? flaw : thresholds.whyIncomplete();
        boolean isHigh = ratio(toWarning) >= 1 || ratio(toAlarm) >= 1;
        boolean alarmStood = alarm.isSet();
        if (runs && !starting) {
            // What is above the alarm threshold is above a warning too, even where only the former is set.
            weigh(warning, Math.max(ratio(toWarning), ratio(toAlarm)), doubt.isPresent(), window, settings);
            weigh(alarm, ratio(toAlarm), doubt.isPresent(), window, settings);
            hasVerdict |= !isHigh && !doubt.isPresent();
        } else {
            warning.force(warning.isSet());
            alarm.force(alarm.isSet());
        }
        // A fall from ALARM to WARNING names the threshold that was crossed.
        boolean citesAlarm = alarm.isSet() || (alarmStood && warning.isSet());
        comparison = (citesAlarm && toAlarm.isPresent()) || !toWarning.isPresent() ? toAlarm : toWarning;
        conclude(doubt, isHigh);
    }

    Condition standing() {
        if (alarm.isSet()) {
            return Condition.ALARM;
        }
        return warning.isSet() ? Condition.WARNING : hasVerdict ? Condition.OK : Condition.UNKNOWN;
    }

    Status status(Optional<Window> window, double runSeconds, Optional<String> storageProblem) {
        return new Status(
                condition, standing(), reason, running, starting, comparison, window, runSeconds, storageProblem);
    }

    /** A doubtful window shows only the least that the machine does, so it can raise but not lower. */
    private static void weigh(Latch latch, double ratio, boolean doubtful, Window window, VibrationSettings settings) {
        if (doubtful && ratio < 1) {
            latch.doubt();
        } else {
            latch.take(ratio, window.scope.windowMillis, settings);
        }
    }

    private void conclude(Optional<String> doubt, boolean isHigh) {
        String phase = !wasRunning ? "The machine is stopped. " : starting ? "The machine is starting. " : "";
        String levels = phase + comparison.map(Comparison::toString).orElse("");
        boolean isRaised = warning.isSet() || alarm.isSet();
        if (doubt.isPresent()) {
            boolean isBorneOut = isRaised && isHigh;
            show(isBorneOut ? standing() : Condition.UNKNOWN, (isBorneOut ? levels + " " : "") + doubt.get());
        } else if (!isRaised && isHigh && condition != Condition.OK) {
            show(Condition.UNKNOWN, levels + " That has not lasted long enough for a verdict.");
        } else if (standing() == Condition.UNKNOWN) {
            show(Condition.UNKNOWN, phase + "It has not been judged while running yet.");
        } else if (isRaised && ratio(comparison) < 1) {
            show(
                    standing(),
                    levels + " " + standing() + " stands until the machine has run at lower levels for hold.s.");
        } else {
            show(standing(), levels);
        }
    }

    private void show(Condition shown, String why) {
        condition = shown;
        reason = why;
    }

    private static double ratio(Optional<Comparison> comparison) {
        return comparison.map(Comparison::ratio).orElse(0.0);
    }
}
