package io.bmi160.shell.config;

import io.bmi160.api.command.Invocation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells the caller what became of one edit. Make it before the edit is applied. */
final class Outcome {
    private final Edit edit;
    private final Container container;
    private final Map<String, String> previous;

    Outcome(Edit edit, Container container) {
        this.edit = edit;
        this.container = container;
        previous = inForce(edit.change.instance);
    }

    void print(Invocation invocation, Optional<String> sensorProblem, boolean isUndone) {
        List<Instance> all = container.instances();
        Optional<Instance> now = all.stream().filter(edit::isOf).findFirst();
        Map<String, String> keys = inForce(now);
        Optional<String> sensor = edit.change.sensor.map(
                old -> now.map(found -> found.service.sensor()).orElse(old));
        List<String> warnings = new ArrayList<>();
        now.flatMap(found -> found.service.warning()).ifPresent(warnings::add);
        sensorProblem.ifPresent(warnings::add);
        if (edit.change.part.equals(Container.DRIVER)) {
            all.stream()
                    .filter(other -> sensor.equals(Optional.of(other.service.sensor())))
                    .forEach(other -> misfit(other).ifPresent(warnings::add));
        }

        Map<String, Object> result = new LinkedHashMap<>();
        result.put("part", edit.change.part);
        result.put("sensor", sensor);
        result.put("name", now.map(Instance::name));
        result.put("keys", keys);
        result.put("previous", previous);
        result.put("undone", isUndone);
        result.put("warnings", warnings);

        StringBuilder text = new StringBuilder(edit.change.part);
        sensor.ifPresent(name -> text.append(" for ").append(name));
        text.append(isUndone ? ": undone in " : ": stored in ").append(edit.place());
        keys.forEach((key, value) -> {
            String old = previous.getOrDefault(key, value);
            text.append("\n  ").append((key + " = " + value).trim());
            text.append(old.equals(value) ? "" : "  (was " + (old.isEmpty() ? "empty" : old) + ")");
        });
        warnings.forEach(warning -> text.append("\n  Warning: ").append(warning));
        invocation.print(result, text.toString());
    }

    /** A part that runs is not held against its driver again until it starts anew. */
    private static Optional<String> misfit(Instance other) {
        return other.config()
                .filter(config -> !config.configurationError().isPresent())
                .flatMap(config -> config.review(config.offered(), true).error())
                .map(error -> "The configuration of " + other.service.part() + " will be refused at the next start: "
                        + error);
    }

    /** Returns the changed keys as the part runs on them. */
    private Map<String, String> inForce(Optional<Instance> instance) {
        Map<String, String> keys =
                new LinkedHashMap<>(instance.map(Instance::shown).orElse(Collections.emptyMap()));
        keys.keySet().retainAll(edit.change.values.keySet());
        return keys;
    }
}
