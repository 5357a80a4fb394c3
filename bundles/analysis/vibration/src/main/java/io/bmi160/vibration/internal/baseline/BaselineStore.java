package io.bmi160.vibration.internal.baseline;

import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import io.bmi160.support.state.UnsyncedException;
import io.bmi160.vibration.internal.window.Setup;
import io.bmi160.vibration.internal.window.Window;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The baselines that {@code --baseline} learned for one sensor: one without a speed, and one for each speed, each kind in its
 * own file. Reading never waits for the disk. Thread-safe.
 */
public final class BaselineStore {
    private static final Logger LOG = LoggerFactory.getLogger(BaselineStore.class);
    private static final int FORMAT_VERSION = 1;
    private static final String INFERRED = "baseline.";
    private static final String SPEED = "speed";

    private final StoredValue<Baseline> single;
    private final StoredValue<BaselineTable> bySpeed;
    private volatile Setup inferredSetup;

    public BaselineStore(StateDirectory state, String sensor, Map<String, String> storedWithVerdict) {
        inferredSetup = new Setup(storedWithVerdict, INFERRED);
        single = new StoredValue<>(
                state,
                "vibration-baseline." + sensor,
                FORMAT_VERSION,
                fields -> Baseline.parse(fields, ""),
                baseline -> baseline.content(""));
        bySpeed = new StoredValue<>(
                state,
                "vibration-speeds." + sensor,
                FORMAT_VERSION,
                fields -> BaselineTable.parse(fields, SPEED),
                table -> table.content(SPEED));
    }

    /** A value is in force only once it is on the disk. */
    public static <T> void replace(StoredValue<T> file, Optional<T> next) throws IOException {
        try {
            file.replace(next);
        } catch (UnsyncedException inForceEvenSo) {
            LOG.warn("{}", inForceEvenSo.getMessage());
        }
    }

    /** Returns the one without a speed, with the setup that was inferred for it. */
    public Optional<Baseline> single() {
        return single.get()
                .map(stored -> !stored.setup.knowsAxes() && inferredSetup.knowsAxes()
                        ? stored.withSetup(inferredSetup)
                        : stored);
    }

    public BaselineTable bySpeed() {
        return bySpeed.get().orElse(BaselineTable.EMPTY);
    }

    public Optional<String> singleProblem() {
        return single.readProblem().map(BaselineStore::unreadable);
    }

    public Optional<String> bySpeedProblem() {
        return bySpeed.readProblem().map(BaselineStore::unreadable);
    }

    /** A baseline whose file does not name the axes and the filter gets those under which the machine first matches it. */
    public void inferSetup(Window window) {
        single().filter(found -> !found.setup.knowsAxes()
                        && window.setup.knowsAxes()
                        && !window.flaw().isPresent())
                .filter(found -> !found.setup.difference(window.setup).isPresent() && found.resembles(window))
                .ifPresent(found -> inferredSetup = window.setup);
    }

    /** Returns what {@link #inferSetup} found. It is stored with the verdict, so that the baseline's file stays as it is. */
    public Map<String, String> inferredContent() {
        return inferredSetup.content(INFERRED);
    }

    /** Adds baselines for some speeds, or replaces the one without a speed. Two commands may do so at once. */
    public synchronized void add(BaselineTable learned) throws IOException {
        if (learned.speedsRpm().isEmpty()) {
            replaceSingle(learned.newest());
        } else {
            replace(bySpeed, Optional.of(bySpeed().with(learned)));
        }
    }

    public synchronized void reset() throws IOException {
        replaceSingle(Optional.empty());
        replace(bySpeed, Optional.empty());
    }

    private void replaceSingle(Optional<Baseline> next) throws IOException {
        replace(single, next);
        inferredSetup = new Setup(Collections.emptyMap(), "");
    }

    private static String unreadable(String cause) {
        return "The baseline cannot be read: " + cause
                + ". Put a backup in its place and restart the bundle, or run vibration --baseline.";
    }
}
