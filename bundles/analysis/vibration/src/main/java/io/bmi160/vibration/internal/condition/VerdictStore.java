package io.bmi160.vibration.internal.condition;

import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredFields;
import io.bmi160.support.state.StoredValue;
import io.bmi160.vibration.Condition;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The stored run time and verdict. Only {@link #tick} and {@link #save} wait for the disk. Thread-safe. */
public final class VerdictStore {
    private static final int FORMAT_VERSION = 1;
    private static final String RUN_MILLIS = "run.ms";
    private static final String STANDING = "standing";
    private static final String DAMAGED_COPY = "damaged.copy";

    private final StoredValue<Map<String, String>> file;
    /** Such a file may be readable later, and hours that count from zero must not replace its own. */
    private final boolean isUnreadable;

    private double runSeconds;
    private double unsavedSeconds;
    private Condition standing;
    /** What else the verdict rests on, by key. */
    private Map<String, String> details;

    private volatile Optional<String> damagedCopy;

    public VerdictStore(StateDirectory state, String sensor) {
        file = new StoredValue<>(state, "vibration." + sensor, FORMAT_VERSION, VerdictStore::checked, all -> all);
        isUnreadable = file.readProblem().isPresent() && !file.damagedCopy().isPresent();
        details = new HashMap<>(file.get().orElse(Collections.emptyMap()));
        runSeconds = Long.parseLong(details.getOrDefault(RUN_MILLIS, "0")) / 1000.0;
        standing = Condition.valueOf(details.getOrDefault(STANDING, Condition.UNKNOWN.name()));
        damagedCopy = Optional.ofNullable(file.damagedCopy().orElse(details.get(DAMAGED_COPY)));
        details.keySet().removeAll(Arrays.asList(RUN_MILLIS, STANDING, DAMAGED_COPY));
    }

    public synchronized void update(double moreSeconds, Condition verdict, Map<String, String> itsDetails) {
        runSeconds += moreSeconds;
        unsavedSeconds += moreSeconds;
        if (verdict != standing || !itsDetails.equals(details)) {
            standing = verdict;
            details = itsDetails;
            queueSave();
        }
    }

    /** Sets all to zero, which the next save stores. */
    public synchronized void reset() {
        runSeconds = 0;
        standing = Condition.UNKNOWN;
        details = Collections.emptyMap();
        damagedCopy = Optional.empty();
        queueSave();
    }

    public synchronized double runSeconds() {
        return runSeconds;
    }

    public synchronized Condition standing() {
        return standing;
    }

    public synchronized Map<String, String> details() {
        return details;
    }

    /** Returns whether a file that is damaged or cannot be read may have held a verdict, and none has followed. */
    public synchronized boolean isVerdictLost() {
        return standing == Condition.UNKNOWN && (damagedCopy.isPresent() || isUnreadable);
    }

    public Optional<String> problem() {
        if (isUnreadable) {
            return file.readProblem()
                    .map(cause -> "The run hours and the verdict cannot be read, and are not saved: " + cause
                            + ". Cure that, and restart the bundle.");
        }
        Optional<String> unsaved =
                file.saveProblem().map(why -> "The run hours and the verdict cannot be saved. " + why);
        return unsaved.isPresent()
                ? unsaved
                : damagedCopy.map(
                        copy -> "Earlier run hours and the verdict were lost with a damaged file, kept as " + copy
                                + ". Put a backup in its place while the bundle is stopped, or run vibration --reset and learn the baseline again.");
    }

    /** Saves a new verdict at once, and run time when enough has gathered. */
    public void tick(double intervalSeconds) {
        queueSaveAfter(intervalSeconds);
        file.saveIfDue();
    }

    public void save() {
        queueSaveAfter(Double.MIN_VALUE);
        file.save();
    }

    private synchronized void queueSaveAfter(double leastSeconds) {
        if (unsavedSeconds >= leastSeconds) {
            queueSave();
        }
    }

    private void queueSave() {
        Map<String, String> content = new HashMap<>(details);
        content.put(RUN_MILLIS, String.valueOf(Math.round(runSeconds * 1000)));
        content.put(STANDING, standing.name());
        damagedCopy.ifPresent(copy -> content.put(DAMAGED_COPY, copy));
        unsavedSeconds = 0;
        if (!isUnreadable) {
            file.set(Optional.of(content));
        }
    }

    private static Map<String, String> checked(StoredFields fields) {
        fields.wholeNumber(RUN_MILLIS, 0, Long.MAX_VALUE);
        if (!fields.text(STANDING).matches("UNKNOWN|OK|WARNING|ALARM")) {
            throw new IllegalArgumentException("holds no verdict");
        }
        return fields.all();
    }
}
