package io.bmi160.shell.config;

import static io.bmi160.api.command.CommandException.wrongUsage;

import io.bmi160.api.Bmi160;
import io.bmi160.api.command.CommandException;
import io.bmi160.support.config.Part;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The parts and their configurations at one moment, and which of them a user's words mean. */
final class Inventory {
    static final String SENSOR_OPTION = "--sensor";
    static final String NAME_OPTION = "--name";

    final List<Instance> instances;
    private final Map<String, Part<?>> parts;

    Inventory(Container container) throws IOException {
        parts = container.parts();
        instances = container.instances();
    }

    /** Takes a part or a qualified key as {@code --set} does. */
    static String normalised(String typed) {
        return typed.trim().toLowerCase(Locale.ROOT).replaceFirst("^io\\.bmi160\\.", "");
    }

    Set<String> partNames() {
        Set<String> names = new TreeSet<>(parts.keySet());
        instances.stream().filter(Instance::isInConfigAdmin).forEach(found -> names.add(found.service.part()));
        return names;
    }

    /** Returns nothing for a part that is not made from the kit. */
    Optional<Part<?>> declaration(String part) {
        return Optional.ofNullable(parts.get(part));
    }

    /** Returns nothing for a part that serves all sensors. */
    Optional<String> sensorOf(Instance instance) {
        return belongsToSensor(instance.service.part()) ? Optional.of(instance.service.sensor()) : Optional.empty();
    }

    /** A slip in the name must not create a second sensor's configuration. */
    Optional<String> checkedSensor(Optional<String> typed) throws CommandException {
        Set<String> sensors = sensors();
        if (typed.isPresent() && !sensors.isEmpty() && !sensors.contains(typed.get())) {
            throw wrongUsage("No sensor has that name. Give --sensor one of: " + String.join(", ", sensors) + ".");
        }
        return typed;
    }

    /** Returns the configuration that the options mean, or nothing if it has to be created. */
    Optional<Instance> find(String part, Optional<String> sensor, Optional<String> name) throws CommandException {
        List<Instance> found = of(part);
        found.removeIf(instance ->
                sensor.isPresent() && !sensorOf(instance).orElse(sensor.get()).equals(sensor.get()));
        List<Instance> named = new ArrayList<>(found);
        named.removeIf(instance -> name.isPresent() && !instance.name().equals(name.get()));
        if (named.size() == 1 || found.isEmpty()) {
            return named.stream().findFirst();
        }
        Set<String> sensors =
                found.stream().map(other -> other.service.sensor()).collect(Collectors.toCollection(TreeSet::new));
        throw wrongUsage("Say which configuration of " + part + " is meant, with "
                + (sensors.size() > 1 && !name.isPresent()
                        ? SENSOR_OPTION + ": " + String.join(", ", sensors)
                        : NAME_OPTION + ": "
                                + found.stream().map(Instance::name).collect(Collectors.joining(", ")))
                + ".");
    }

    /** Returns the sensor for a configuration that has to be created, or nothing if the part serves all. */
    Optional<String> sensorForNew(String part, Optional<String> chosen) throws CommandException {
        Set<String> sensors = sensors();
        if (!belongsToSensor(part)) {
            return Optional.empty();
        }
        if (!chosen.isPresent() && sensors.size() > 1) {
            throw wrongUsage("There are several sensors. Pick one with --sensor: " + String.join(", ", sensors) + ".");
        }
        return Optional.of(chosen.orElse(sensors.stream().findFirst().orElse(Bmi160.DEFAULT_SENSOR)));
    }

    List<Instance> of(String part) {
        return instances.stream()
                .filter(instance ->
                        instance.isInConfigAdmin() && instance.service.part().equals(part))
                .collect(Collectors.toList());
    }

    private boolean belongsToSensor(String part) {
        return declaration(part)
                .map(declared ->
                        declared.keys().stream().anyMatch(key -> key.name().equals(Bmi160.SENSOR)))
                .orElse(true);
    }

    private Set<String> sensors() {
        Set<String> sensors = new TreeSet<>();
        instances.stream()
                .filter(Instance::isInConfigAdmin)
                .forEach(found -> sensorOf(found).ifPresent(sensors::add));
        return sensors;
    }
}
