package io.bmi160.kit.result;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** The sensors that a component has bound, and why one of them gives no results. Thread-safe. */
public final class KnownSensors {
    private final List<Bmi160> sensors = new CopyOnWriteArrayList<>();

    /** Takes a sensor that has come. */
    public void add(Bmi160 sensor) {
        sensors.add(sensor);
    }

    /** Forgets one that has gone. */
    public void remove(Bmi160 sensor) {
        sensors.remove(sensor);
    }

    /** Returns the sensor with this name. */
    public Optional<Bmi160> named(String name) {
        return sensors.stream().filter(sensor -> sensor.sensor().equals(name)).findFirst();
    }

    /** Returns why the sensor with this name measures nothing, if that is so. */
    public Optional<String> whyDown(String name) {
        return whyDown(name, named(name));
    }

    /** Does the same for a sensor that was looked for elsewhere. */
    public static Optional<String> whyDown(String name, Optional<Bmi160> sensor) {
        if (!sensor.isPresent()) {
            return Optional.of(MissingPart.explain(
                    "io.bmi160.driver",
                    name,
                    "There is no sensor " + name + ". Add a configuration of io.bmi160.driver for it."));
        }
        // In this order, a sensor that fails in between is not taken for one that hangs.
        boolean hasSample = sensor.get().latest().isPresent();
        return hasSample ? Optional.empty() : whyDown(sensor.get().status());
    }

    /** Returns why a sensor has no latest sample, unless that is because its streams are off or asleep. */
    public static Optional<String> whyDown(SensorStatus status) {
        if (status.state() != SensorState.RUNNING) {
            return Optional.of(notRunning(status));
        }
        boolean streams = Arrays.stream(StreamType.values())
                .anyMatch(type -> status.stream(type).rateHz() > 0);
        return streams
                ? Optional.of(status.sensor() + " has delivered no sample for over a second. Check its bus.")
                : Optional.empty();
    }

    /** Returns a sensor's state and what keeps it there. */
    public static String notRunning(SensorStatus status) {
        String reason = startingBus(status)
                .orElse(status.problem().orElse(status.configurationError().orElse("")));
        return (status.sensor() + " is not running (" + status.state() + "). " + reason).trim();
    }

    /** The driver cannot tell a bus that starts after it from one that nobody has configured. */
    private static Optional<String> startingBus(SensorStatus status) {
        if (status.state() != SensorState.NO_BUS) {
            return Optional.empty();
        }
        return Stream.of("io.bmi160.i2c", "io.bmi160.spi", "io.bmi160.simulator")
                .map(bus -> MissingPart.starting(bus, status.sensor()))
                .filter(Optional::isPresent)
                .map(Optional::get)
                .findFirst();
    }
}
