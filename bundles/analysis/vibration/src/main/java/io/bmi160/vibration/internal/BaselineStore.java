package io.bmi160.vibration.internal;

import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.DamagedFileException;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The baseline of one sensor, and its file. Reading never waits for the disk. Thread-safe. */
final class BaselineStore {
    private static final Logger LOG = LoggerFactory.getLogger(BaselineStore.class);

    private final StateDirectory state;
    private final String name;
    private final CheckedFile file;
    private volatile Optional<Baseline> baseline = Optional.empty();
    private volatile Optional<String> whyUnreadable = Optional.empty();

    BaselineStore(StateDirectory state, String sensor) {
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

    Thresholds thresholds(VibrationSettings settings, Scope scope) {
        return new Thresholds(settings, scope, baseline, whyUnreadable);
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
        });
    }
}
