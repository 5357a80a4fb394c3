package io.bmi160.attitude.internal;

import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.DamagedFileException;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.Collections;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The file that keeps an alarm through a restart. It exists only while one stands, so even a damaged one says that. Thread-safe. */
final class StoredAlarm {
    private static final Logger LOG = LoggerFactory.getLogger(StoredAlarm.class);
    private static final int FORMAT_VERSION = 1;
    private static final String REASON = "reason";
    private static final String LOST_REASON = "The alarm stood before the restart.";
    private static final int SAVES_BETWEEN_TRIES = 40;

    private final StateDirectory state;
    private final String name;
    private final CheckedFile file;

    private Optional<String> stored = Optional.empty();
    private boolean isUnreadable;
    private int savesToSkip;
    private volatile @Nullable String problem;

    StoredAlarm(StateDirectory state, String sensor) {
        this.state = state;
        name = "attitude." + sensor;
        file = state.checked(name, FORMAT_VERSION);
        try {
            stored = file.read().map(content -> content.getOrDefault(REASON, LOST_REASON));
        } catch (DamagedFileException damage) {
            stored = Optional.of(LOST_REASON);
            LOG.warn("{}. The tilt alarm stands until the tilt has been judged.", file.keepCopyAndExplain(damage));
        } catch (IOException failure) {
            isUnreadable = true;
            complain("The stored alarm cannot be read, and none is saved: " + failure
                    + ". Cure that, and restart the bundle.");
        }
    }

    /** Returns the reason of the alarm that is stored. */
    synchronized Optional<String> reason() {
        return stored;
    }

    /** Returns why a restart may forget an alarm, and the cure. It never waits for the disk. */
    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** As {@link #save}, but after a failure only now and then. */
    synchronized void saveIfDue(Optional<String> reason) {
        if (savesToSkip > 0) {
            savesToSkip--;
        } else {
            save(reason);
        }
    }

    /** Stores the reason of the alarm that stands, or that none does. */
    synchronized void save(Optional<String> reason) {
        if (!state.savesByItself() || isUnreadable || (problem == null && reason.equals(stored))) {
            return;
        }
        try {
            if (reason.isPresent()) {
                file.write(Collections.singletonMap(REASON, reason.get()));
            } else {
                state.delete(name);
            }
            stored = reason;
            problem = null;
        } catch (IOException failure) {
            savesToSkip = SAVES_BETWEEN_TRIES;
            complain("The alarm cannot be saved: " + failure + ". Check the state directory.");
        }
    }

    private void complain(String causeAndCure) {
        if (problem == null) {
            LOG.warn(causeAndCure);
        }
        problem = causeAndCure;
    }
}
