package io.bmi160.vibration.internal;

import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.DamagedFileException;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.vibration.Condition;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The stored run time and verdict. Counting never waits for the disk. Thread-safe. */
final class Logbook {
    private static final Logger LOG = LoggerFactory.getLogger(Logbook.class);
    private static final int FORMAT_VERSION = 1;
    private static final String RUN_MILLIS = "run.ms";
    private static final String STANDING = "standing";
    private static final String DAMAGED_COPY = "damaged.copy";
    private static final int TICKS_BETWEEN_TRIES = 40;

    private final StateDirectory state;
    private final CheckedFile file;
    private final Object disk = new Object();

    private double runSeconds;
    private double savedSeconds;
    private Condition standing = Condition.UNKNOWN;
    private Condition savedStanding = Condition.UNKNOWN;
    /** What else the verdict rests on, by key. */
    private Map<String, String> details = Collections.emptyMap();

    private Map<String, String> savedDetails = details;
    private volatile @Nullable String damagedCopy;
    private volatile @Nullable String whyUnreadable;
    private volatile @Nullable String whyUnsaved;
    private int ticksToWait;

    Logbook(StateDirectory state, String sensor) {
        this.state = state;
        file = state.checked("vibration." + sensor, FORMAT_VERSION);
        try {
            load();
        } catch (IOException failure) {
            whyUnreadable = "The run hours and the verdict cannot be read, and are not saved: " + failure
                    + ". Cure that, and restart the bundle.";
        }
        problem().ifPresent(problem -> LOG.warn("{}: {}", sensor, problem));
    }

    synchronized void note(double moreSeconds, Condition verdict, Map<String, String> itsDetails) {
        runSeconds += moreSeconds;
        details = itsDetails;
        standing = verdict;
    }

    synchronized double runSeconds() {
        return runSeconds;
    }

    synchronized Condition standing() {
        return standing;
    }

    synchronized Map<String, String> details() {
        return details;
    }

    /** Returns whether a file that is damaged or cannot be read may have held a verdict, and none has followed. */
    synchronized boolean isVerdictLost() {
        return standing == Condition.UNKNOWN && (damagedCopy != null || whyUnreadable != null);
    }

    Optional<String> problem() {
        String failure = whyUnreadable != null ? whyUnreadable : whyUnsaved;
        return failure != null
                ? Optional.of(failure)
                : Optional.ofNullable(damagedCopy)
                        .map(
                                copy -> "Earlier run hours and the verdict were lost with a damaged file, kept as "
                                        + copy
                                        + ". Put a backup in its place while the bundle is stopped, or run vibration --reset and learn the baseline again.");
    }

    /** Saves a new verdict at once, and run time when enough has gathered. Only the ticking thread calls it. */
    void tick(double intervalSeconds) {
        if (ticksToWait > 0) {
            ticksToWait--;
        } else if (isDue(intervalSeconds) && !save()) {
            ticksToWait = TICKS_BETWEEN_TRIES;
        }
    }

    void flush() {
        if (isDue(Double.MIN_VALUE)) {
            boolean unused = save();
        }
    }

    /** Sets all to zero, which the next save stores. */
    synchronized void reset() {
        runSeconds = 0;
        savedSeconds = Double.NEGATIVE_INFINITY;
        standing = Condition.UNKNOWN;
        details = Collections.emptyMap();
        damagedCopy = null;
    }

    private synchronized boolean isDue(double intervalSeconds) {
        return state.savesByItself()
                && whyUnreadable == null
                && (standing != savedStanding
                        || !details.equals(savedDetails)
                        || runSeconds - savedSeconds >= intervalSeconds);
    }

    private boolean save() {
        synchronized (disk) {
            double seconds;
            Condition verdict;
            Map<String, String> itsDetails;
            synchronized (this) {
                seconds = runSeconds;
                verdict = standing;
                itsDetails = details;
            }
            Map<String, String> content = new HashMap<>(itsDetails);
            content.put(RUN_MILLIS, String.valueOf(Math.round(seconds * 1000)));
            content.put(STANDING, verdict.name());
            Optional.ofNullable(damagedCopy).ifPresent(copy -> content.put(DAMAGED_COPY, copy));
            try {
                file.exclusively(() -> file.write(content));
            } catch (IOException failure) {
                String problem =
                        "The run hours and the verdict cannot be saved: " + failure + ". Check the state directory.";
                if (whyUnsaved == null) {
                    LOG.warn(problem);
                }
                whyUnsaved = problem;
                return false;
            }
            whyUnsaved = null;
            saved(seconds, verdict, itsDetails);
            return true;
        }
    }

    private synchronized void saved(double seconds, Condition verdict, Map<String, String> itsDetails) {
        // After a reset in between, the file is still to be written.
        savedSeconds = seconds > runSeconds ? Double.NEGATIVE_INFINITY : seconds;
        savedStanding = verdict;
        savedDetails = itsDetails;
    }

    private synchronized void load() throws IOException {
        try {
            Optional<Map<String, String>> content = file.read();
            if (content.isPresent()) {
                String millis = content.get().getOrDefault(RUN_MILLIS, "");
                String verdict = content.get().getOrDefault(STANDING, "");
                if (!millis.matches("\\d{1,18}") || !verdict.matches("UNKNOWN|OK|WARNING|ALARM")) {
                    throw new DamagedFileException(file + " holds no run time and verdict");
                }
                Map<String, String> rest = new HashMap<>(content.get());
                rest.keySet().removeAll(Arrays.asList(RUN_MILLIS, STANDING, DAMAGED_COPY));
                note(Long.parseLong(millis) / 1000.0, Condition.valueOf(verdict), rest);
                saved(runSeconds, standing, rest);
                damagedCopy = content.get().get(DAMAGED_COPY);
            }
        } catch (DamagedFileException damage) {
            damagedCopy = file.keepCopy();
        }
    }
}
