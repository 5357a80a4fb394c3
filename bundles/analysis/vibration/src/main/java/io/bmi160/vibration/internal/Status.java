package io.bmi160.vibration.internal;

import io.bmi160.vibration.Condition;
import io.bmi160.vibration.VibrationStatus;
import io.bmi160.vibration.VibrationWindow;
import java.util.Optional;

/** One moment of a {@link ConditionTracker}. */
final class Status implements VibrationStatus {
    /** The level and the threshold that the condition rests on. */
    final Optional<Comparison> comparison;

    final Optional<Window> newest;
    final boolean isStarting;

    private final Condition condition;
    private final Condition standing;
    private final String reason;
    private final Optional<Boolean> running;
    private final double runSeconds;
    private final Optional<String> storageProblem;

    Status(ConditionTracker tracker, Optional<Window> newest, double runSeconds, Optional<String> storageProblem) {
        condition = tracker.condition;
        standing = tracker.standing();
        reason = tracker.reason;
        running = tracker.running;
        isStarting = tracker.starting;
        comparison = tracker.comparison;
        this.newest = newest;
        this.runSeconds = runSeconds;
        this.storageProblem = storageProblem;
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
