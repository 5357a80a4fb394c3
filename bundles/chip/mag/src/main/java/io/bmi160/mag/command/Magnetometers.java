package io.bmi160.mag.command;

import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.mag.Magnetometer;
import io.bmi160.mag.bridge.MagPart;
import io.bmi160.support.result.MissingPart;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the magnetometer that a command is about. */
final class Magnetometers {
    private Magnetometers() {}

    static MagPart of(Invocation invocation, List<? extends Magnetometer> all) throws CommandException {
        String sensor = invocation.sensor().sensor();
        List<MagPart> parts = all.stream()
                .filter(MagPart.class::isInstance)
                .map(MagPart.class::cast)
                .filter(part -> part.sensor().equals(sensor))
                .collect(Collectors.toList());
        if (parts.isEmpty()) {
            throw CommandException.failed(MissingPart.explain(
                    "io.bmi160.mag",
                    sensor,
                    sensor + " has no magnetometer. Add a configuration for io.bmi160.mag with this sensor name."));
        }
        if (parts.size() > 1) {
            throw CommandException.failed(
                    sensor + " has " + parts.size() + " configurations for io.bmi160.mag. Remove all but one.");
        }
        return parts.get(0);
    }
}
