package io.bmi160.events;

import io.bmi160.api.Bmi160;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.PartConfig;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Judges a configuration against its driver's range and rate, in whichever order the two arrive. Once it has passed it
 * stays, whatever the driver does later. Not thread-safe.
 */
final class DriverCheck {
    private final PartConfig<EventsSettings> config;
    /** Also read when a change is judged beforehand, on its caller's thread. */
    private final List<Bmi160> sensors = new CopyOnWriteArrayList<>();

    private boolean passed;

    DriverCheck(PartConfig<EventsSettings> config) {
        this.config = config;
        config.requireProof();
    }

    /** Takes new properties. Like the next two, it returns whether the settings in force changed. */
    boolean update(Map<String, ?> properties) {
        boolean changed = config.update(properties, this::check);
        passed &= !changed && !config.configurationError().isPresent();
        return driverChanged() || changed;
    }

    boolean add(Bmi160 sensor) {
        sensors.add(sensor);
        return driverChanged();
    }

    boolean driverChanged() {
        if (passed || sensors.isEmpty()) {
            return false;
        }
        boolean changed = config.reconsider(this::check);
        passed = !config.configurationError().isPresent()
                && driverOf(config.sensor()).isPresent();
        if (passed) {
            config.settings().ifPresent(config::prove);
        }
        return changed;
    }

    void remove(Bmi160 sensor) {
        sensors.remove(sensor);
    }

    private void check(EventsSettings settings, ConfigValues values) {
        driverOf(settings.sensor).ifPresent(driver -> driver.refuseMisfits(settings, values));
    }

    private Optional<DriverLimits> driverOf(String name) {
        return sensors.stream()
                .filter(sensor -> sensor.sensor().equals(name))
                .findFirst()
                .map(Bmi160::status)
                .flatMap(DriverLimits::of);
    }
}
