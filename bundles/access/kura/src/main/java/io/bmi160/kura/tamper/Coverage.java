package io.bmi160.kura.tamper;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Optional;

/** Tells a detector that has seen nothing from one that cannot see. */
final class Coverage {
    private Coverage() {}

    /** Returns why none of the chosen events can come now. */
    static Optional<String> whyBlind(TamperSettings settings, Collection<Bmi160> sensors) {
        Optional<Bmi160> sensor = sensors.stream()
                .filter(candidate -> candidate.sensor().equals(settings.sensor))
                .findFirst();
        if (!sensor.isPresent()) {
            return Optional.of("No motion is seen, since there is no sensor " + settings.sensor
                    + ". Create an io.bmi160.driver configuration with that name.");
        }
        SensorStatus status = sensor.get().status();
        if (status.state() != SensorState.RUNNING) {
            return Optional.of("No motion is seen while the sensor " + settings.sensor + " is " + status.state() + "."
                    + status.problem().map(problem -> " " + problem).orElse(""));
        }
        String running =
                status.features().getOrDefault("events", Collections.emptyMap()).getOrDefault("engines", "");
        if (Collections.disjoint(settings.eventTypes, Arrays.asList(running.split(", ", -1)))) {
            return Optional.of("No motion is seen, since none of the engines " + String.join(", ", settings.eventTypes)
                    + " runs. Set " + settings.eventTypes.get(0) + ".enabled in an io.bmi160.events configuration for "
                    + settings.sensor + ".");
        }
        return Optional.empty();
    }
}
