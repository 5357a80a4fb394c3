package io.bmi160.vibration.internal;

import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import io.bmi160.support.state.UnsyncedException;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The baseline of one sensor, and its file. Reading never waits for the disk. Thread-safe. */
final class BaselineStore {
    private static final Logger LOG = LoggerFactory.getLogger(BaselineStore.class);
    private static final String INFERRED = "baseline.";

    private final StoredValue<Baseline> file;
    private volatile Setup inferredSetup;

    BaselineStore(StateDirectory state, String sensor, Map<String, String> storedWithVerdict) {
        inferredSetup = new Setup(storedWithVerdict, INFERRED);
        file = new StoredValue<>(
                state, "vibration-baseline." + sensor, Baseline.FORMAT_VERSION, Baseline::parse, Baseline::content);
    }

    Optional<Baseline> baseline() {
        return file.get();
    }

    Optional<String> problem() {
        return file.readProblem()
                .map(cause -> "The baseline cannot be read: " + cause
                        + ". Put a backup in its place and restart the bundle, or run vibration --baseline.");
    }

    Thresholds thresholds(VibrationSettings settings, Setup setup) {
        return new Thresholds(settings, setup, baseline().map(this::completed), problem());
    }

    /** A baseline whose file does not name the axes and the filter gets those under which the machine first matches it. */
    void inferSetup(Window window) {
        baseline()
                .map(this::completed)
                .filter(found -> !found.setup.knowsAxes()
                        && window.setup.knowsAxes()
                        && !window.flaw().isPresent())
                .filter(found -> !found.setup.difference(window.setup).isPresent() && found.resembles(window))
                .ifPresent(found -> inferredSetup = window.setup);
    }

    /** Returns what {@link #inferSetup} found. It is stored with the verdict, so that the baseline's file stays as it is. */
    Map<String, String> inferredContent() {
        return inferredSetup.content(INFERRED);
    }

    /** It is in force only once it is on the disk. */
    void replace(Optional<Baseline> next) throws IOException {
        try {
            file.replace(next);
        } catch (UnsyncedException inForceEvenSo) {
            LOG.warn("{}", inForceEvenSo.getMessage());
        }
        inferredSetup = new Setup(Collections.emptyMap(), "");
    }

    private Baseline completed(Baseline stored) {
        return !stored.setup.knowsAxes() && inferredSetup.knowsAxes() ? stored.withSetup(inferredSetup) : stored;
    }
}
