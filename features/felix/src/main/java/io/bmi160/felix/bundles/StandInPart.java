package io.bmi160.felix.bundles;

import io.bmi160.api.ConfiguredPart;
import java.util.Optional;
import java.util.function.Supplier;

/** Speaks for a user's file or component, so that its failure shows wherever a refused configuration does. */
final class StandInPart implements ConfiguredPart {
    private final String part;
    private final String sensor;
    private final Supplier<Optional<String>> error;

    StandInPart(String part, String sensor, Supplier<Optional<String>> error) {
        this.part = part;
        this.sensor = sensor;
        this.error = error;
    }

    @Override
    public String part() {
        return part;
    }

    @Override
    public String sensor() {
        return sensor;
    }

    @Override
    public boolean isConfigured() {
        return !error.get().isPresent();
    }

    @Override
    public Optional<String> configurationError() {
        return error.get();
    }
}
