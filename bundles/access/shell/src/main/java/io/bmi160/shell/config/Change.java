package io.bmi160.shell.config;

import static io.bmi160.api.command.CommandException.wrongUsage;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.CommandException;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.config.Key;
import io.bmi160.support.config.Part;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** New values for some keys of one configuration, which may not exist yet. */
final class Change {
    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#");

    final String part;
    /** Nothing for a part that serves all sensors. */
    final Optional<String> sensor;
    /** Nothing if the configuration has to be created. */
    final Optional<Instance> instance;
    /** Nothing for a part that is not made from the kit. */
    final Optional<Part<?>> declaration;
    /** As they were typed. An empty one asks for the default. */
    final Map<String, String> values;

    private final Map<String, Key> keys = new LinkedHashMap<>();

    Change(String part, Map<String, String> typed, Inventory inventory, Optional<String> sensor, Optional<String> name)
            throws CommandException {
        this.part = part;
        declaration = inventory.declaration(part);
        declaration.ifPresent(declared -> declared.keys().forEach(key -> keys.put(key.name(), key)));
        values = new LinkedHashMap<>();
        for (Map.Entry<String, String> assignment : typed.entrySet()) {
            checkForm(assignment.getKey(), assignment.getValue());
            values.put(assignment.getKey(), assignment.getValue().trim());
        }
        instance = inventory.find(part, sensor, name);
        this.sensor = instance.isPresent() ? inventory.sensorOf(instance.get()) : inventory.sensorForNew(part, sensor);
    }

    Optional<Key> key(String name) {
        return Optional.ofNullable(keys.get(name));
    }

    boolean isSecret(String name) {
        return key(name).filter(Key::isSecret).isPresent();
    }

    boolean maySetSecret() {
        return !declaration.isPresent() || values.keySet().stream().anyMatch(this::isSecret);
    }

    boolean takesComment(String name) {
        return key(name).filter(Key::takesComment).isPresent();
    }

    boolean hasKey(Predicate<Key> which) {
        return keys.values().stream().anyMatch(which);
    }

    /** Returns what a new configuration holds. */
    Map<String, String> valuesWithSensor() {
        Map<String, String> all = new LinkedHashMap<>();
        sensor.ifPresent(name -> all.put(Bmi160.SENSOR, name));
        all.putAll(values);
        return all;
    }

    /** Returns the configuration as the part would get it. */
    Map<String, String> result() {
        Map<String, String> result =
                new TreeMap<>(instance.map(Instance::offered).orElseGet(this::valuesWithSensor));
        result.putAll(values);
        // A file that has been accepted is whole, and the edit keeps it so.
        if (!instance.flatMap(found -> found.service.configurationError()).isPresent()) {
            result.remove(ConfiguredPart.UNFINISHED_LINE);
        }
        return result;
    }

    /** Returns a value in the type of the part's form, as Kura stores it. */
    Object typed(String name) {
        if (!declaration.isPresent() || isSecret(name)) {
            return values.getOrDefault(name, "");
        }
        String text = new CheckedConfig<>(result(), declaration.get().parser)
                .inForce()
                .getOrDefault(name, "");
        switch (key(name).map(Key::type).orElse("")) {
            case "Boolean":
                return Boolean.valueOf(text);
            case "Integer":
                return Integer.valueOf(text);
            case "Double":
                return Double.valueOf(text);
            default:
                return text;
        }
    }

    /** Returns whether a configuration has arrived with these values, whether or not the part has accepted it. */
    boolean hasArrived(Instance candidate, Map<String, String> expected) {
        Map<String, String> offered = candidate.offered();
        return expected.keySet().stream()
                .allMatch(name -> withoutComment(name, offered).equals(withoutComment(name, expected)));
    }

    /** Names the keys that an error is about, or else all. */
    CommandException refusal(String error) {
        List<String> named = new ArrayList<>(values.keySet());
        if (named.stream().anyMatch(name -> mentions(error, name))) {
            named.removeIf(name -> !mentions(error, name));
        }
        return wrongUsage(named.stream().map(name -> part + "." + name).collect(Collectors.joining(", "))
                + (named.size() > 1 ? " are" : " is") + " refused. " + error);
    }

    private static boolean mentions(String error, String name) {
        return Pattern.compile("(?<![\\w.])" + Pattern.quote(name) + "(?!\\.?\\w)")
                .matcher(error)
                .find();
    }

    private String withoutComment(String name, Map<String, String> configuration) {
        String value = configuration.getOrDefault(name, "");
        return (takesComment(name) ? COMMENT.split(value, 2)[0] : value).trim();
    }

    private void checkForm(String name, String value) throws CommandException {
        String qualified = part + "." + name;
        if (declaration.isPresent() && !keys.containsKey(name)) {
            // A key that is marked as overridden must be a real one, and the message suggests the nearest.
            Map<String, String> alone = new TreeMap<>();
            alone.put(name, "");
            alone.put(ConfiguredPart.OVERRIDDEN_KEYS, name);
            throw wrongUsage(qualified + " is refused. "
                    + new CheckedConfig<>(alone, declaration.get().parser)
                            .error()
                            .orElse(part + " has no such key."));
        }
        if (!declaration.isPresent() && Instance.isContainerKey(name)) {
            throw wrongUsage(qualified + " is refused. It is the container's key, and not the part's.");
        }
        if (takesComment(name) && COMMENT.matcher(value).find()) {
            throw wrongUsage(qualified
                    + " is refused. A '#' at the start or after a space would begin a comment. Leave it out.");
        }
        if (isSecret(name) && !value.equals(value.trim())) {
            throw wrongUsage(qualified + " is refused. A space at either end would be lost. Choose another.");
        }
    }
}
