package io.bmi160.vibration.internal;

import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.DamagedFileException;
import io.bmi160.support.state.StateDirectory;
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

    private final StateDirectory state;
    private final String name;
    private final CheckedFile file;
    private volatile Optional<Baseline> baseline = Optional.empty();
    private volatile Optional<String> whyUnreadable = Optional.empty();
    private volatile Setup inferredSetup;

    BaselineStore(StateDirectory state, String sensor, Map<String, String> storedWithVerdict) {
        inferredSetup = new Setup(storedWithVerdict, INFERRED);
        this.state = state;
        name = "vibration-baseline." + sensor;
        file = state.checked(name, Baseline.FORMAT_VERSION);
        try {
            Optional<Map<String, String>> content = file.read();
            if (content.isPresent()) {
                baseline = Optional.of(Baseline.parse(content.get()));
            }
        } catch (IOException failure) {
            whyUnreadable = Optional.of("The baseline cannot be read: " + failure.getMessage()
                    + ". Put a backup in its place and restart the bundle, or run vibration --baseline.");
            LOG.warn("{}: {}", sensor, whyUnreadable.get());
        }
    }

    Optional<Baseline> baseline() {
        return baseline;
    }

    Thresholds thresholds(VibrationSettings settings, Setup setup) {
        return new Thresholds(settings, setup, baseline.map(this::completed), whyUnreadable);
    }

    /** A baseline whose file does not name the axes and the filter gets those under which the machine first matches it. */
    void inferSetup(Window window) {
        baseline.map(this::completed)
                .filter(found -> !found.setup.knowsAxes() && !window.flaw().isPresent())
                .filter(found -> !found.setup.difference(window.setup).isPresent() && found.resembles(window))
                .ifPresent(found -> inferredSetup = window.setup);
    }

    /** Returns what {@link #inferSetup} found. It is stored with the verdict, so that the baseline's file stays as it is. */
    Map<String, String> inferredContent() {
        return inferredSetup.content(INFERRED);
    }

    /** It is in force only once it is on the disk. */
    void replace(Optional<Baseline> next) throws IOException {
        file.exclusively(() -> {
            try {
                Optional<?> unused = file.read();
            } catch (DamagedFileException damage) {
                LOG.info("{} was damaged, and is kept as {}", file, file.keepCopy());
            }
            if (next.isPresent()) {
                file.write(next.get().content());
            } else {
                state.delete(name);
            }
            baseline = next;
            whyUnreadable = Optional.empty();
            inferredSetup = new Setup(Collections.emptyMap(), "");
        });
    }

    private Baseline completed(Baseline stored) {
        return !stored.setup.knowsAxes() && inferredSetup.knowsAxes() ? stored.withSetup(inferredSetup) : stored;
    }
}
