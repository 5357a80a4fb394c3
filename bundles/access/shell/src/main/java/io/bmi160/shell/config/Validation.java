package io.bmi160.shell.config;

import static io.bmi160.api.command.CommandException.wrongUsage;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.CommandException;
import io.bmi160.kit.command.AllowedCommands;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.config.Key;
import io.bmi160.support.config.Part;
import io.bmi160.support.config.PartConfig;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All that can be known against a change before anything is written. */
final class Validation {
    /** Whoever could change these could open a door further, or lock the owner out. */
    private static final List<String> DOORS = Arrays.asList("mqtt", "web", "control", "kura.driver");

    private static final String LOCAL_ONLY = " Change it on the gateway itself.";

    private Validation() {}

    /** Comes first, so that a remote caller learns nothing else about these parts' keys. */
    static void refuseDoors(Map<String, Map<String, String>> byPart) throws CommandException {
        for (Map.Entry<String, Map<String, String>> part : byPart.entrySet()) {
            if (DOORS.contains(part.getKey())) {
                throw wrongUsage(part.getKey() + "."
                        + part.getValue().keySet().iterator().next() + " is refused. No key of " + part.getKey()
                        + " can be changed remotely." + LOCAL_ONLY);
            }
        }
    }

    static void checkRemote(Change change) throws CommandException {
        if (!change.declaration.isPresent()) {
            throw change.refusal("The part does not declare which of its keys are paths or secrets, so none can be"
                    + " changed remotely." + LOCAL_ONLY);
        }
        if (change.key(AllowedCommands.KEY).isPresent()) {
            throw change.refusal("No key of a part that takes remote commands can be changed remotely." + LOCAL_ONLY);
        }
        for (String name : change.values.keySet()) {
            if (change.key(name).filter(key -> key.isPath() || key.isSecret()).isPresent()) {
                throw change.refusal(name + (change.isSecret(name) ? " is a secret" : " names a path or a device")
                        + ", and so cannot be changed remotely." + LOCAL_ONLY);
            }
        }
        if (!change.instance.isPresent() && change.hasKey(Key::isPath)) {
            throw change.refusal(change.part + " has no configuration, and a new one would open a device or a path."
                    + " Create it on the gateway itself.");
        }
    }

    /** @param againstOthers false if the driver's rates or ranges change too, so that a misfit shows only afterwards */
    static void check(Change change, Inventory inventory, boolean againstOthers) throws CommandException {
        for (String name : change.values.keySet()) {
            if (change.instance.filter(found -> found.isOverridden(name)).isPresent()) {
                throw change.refusal("This run's options, such as --set, override " + name
                        + ", so a change would have no effect. Start without that option.");
            }
        }
        if (!change.declaration.isPresent()) {
            return;
        }
        Optional<PartConfig<?>> running = change.instance.flatMap(Instance::config);
        CheckedConfig<?> reviewed = running.isPresent()
                ? running.get().review(change.result(), againstOthers)
                : new CheckedConfig<>(change.result(), change.declaration.get().parser);
        if (reviewed.error().isPresent()) {
            throw change.refusal(reviewed.error().get());
        }
        String sensor = reviewed.inForce().get(Bmi160.SENSOR);
        if (change.sensor.isPresent()
                && !change.sensor.get().equals(sensor)
                && inventory.of(change.part).stream()
                        .anyMatch(other -> other.service.sensor().equals(sensor))) {
            throw change.refusal("Another configuration of " + change.part + " has the sensor " + sensor + ".");
        }
    }

    /** What is stored must also be good at the next start, which may lack this run's overrides. */
    static void checkWithoutOverrides(Change change, CfgText before, CfgText after) throws CommandException {
        if (change.declaration.isPresent() && change.result().containsKey(ConfiguredPart.OVERRIDDEN_KEYS)) {
            Part<?> part = change.declaration.get();
            Optional<String> error = new CheckedConfig<>(after.values(), part.parser).error();
            if (error.isPresent()
                    && !new CheckedConfig<>(before.values(), part.parser)
                            .error()
                            .isPresent()) {
                throw change.refusal("A start without this run's --set would refuse it: " + error.get());
            }
        }
    }
}
