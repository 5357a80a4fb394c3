package io.bmi160.vibration.internal.condition;

import io.bmi160.vibration.Condition;
import io.bmi160.vibration.Finding;
import io.bmi160.vibration.VibrationStatus;
import io.bmi160.vibration.VibrationWindow;
import io.bmi160.vibration.internal.baseline.Comparison;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Window;
import java.util.Optional;
import java.util.OptionalDouble;

/** One moment of a {@link ConditionTracker}. */
public final class Status implements VibrationStatus {
    /** The level and the threshold that the condition rests on. */
    public final Optional<Comparison> comparison;

    public final Optional<Diagnosis> diagnosis;
    public final Optional<Window> newest;
    public final boolean isStarting;

    private final Condition condition;
    private final Condition standing;
    private final String reason;
    private final Optional<Boolean> running;
    private final double runSeconds;
    private final Optional<String> storageProblem;

    public Status(
            ConditionTracker tracker, Optional<Window> newest, double runSeconds, Optional<String> storageProblem) {
        condition = tracker.condition;
        standing = tracker.standing();
        reason = tracker.reason;
        running = tracker.running;
        isStarting = tracker.starting;
        comparison = tracker.comparison;
        diagnosis = tracker.diagnosis();
        this.newest = newest;
        this.runSeconds = runSeconds;
        this.storageProblem = storageProblem;
    }

    /** Returns the one word that sums the machine up. */
    public String state() {
        if (standing.compareTo(Condition.OK) > 0) {
            return standing.name();
        }
        return running.orElse(true) ? condition.name() : "STOPPED";
    }

    public String whyNoSpeed() {
        return running.map(runs ->
                        runs ? newest.flatMap(window -> window.shaft.doubt).orElse(reason) : "The machine is stopped.")
                .orElse(reason);
    }

    @Override
    public Condition condition() {
        return condition;
    }

    @Override
    public Condition standing() {
        return standing;
    }

    @Override
    public String reason() {
        return reason;
    }

    @Override
    public Optional<Boolean> running() {
        return running;
    }

    @Override
    public OptionalDouble shaftRpm() {
        double hz = newest.map(window -> window.shaft.hz).orElse(Double.NaN);
        return running.orElse(false) && hz > 0 ? OptionalDouble.of(Numbers.rounded(60 * hz)) : OptionalDouble.empty();
    }

    @Override
    public Optional<Finding> finding() {
        return diagnosis.map(found -> found.finding);
    }

    @Override
    public Optional<String> findingText() {
        return diagnosis.map(found -> found.text);
    }

    @Override
    public double runHours() {
        return runSeconds / 3600;
    }

    @Override
    public Optional<VibrationWindow> window() {
        return newest.map(window -> window);
    }

    @Override
    public Optional<String> storageProblem() {
        return storageProblem;
    }
}
