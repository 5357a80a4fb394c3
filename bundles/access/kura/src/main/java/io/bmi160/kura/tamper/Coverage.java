package io.bmi160.kura.tamper;

import io.bmi160.kit.result.MissingPart;
import io.bmi160.kit.result.Sources;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** Tells a detector that has seen nothing from one that cannot see. */
final class Coverage {
    private Coverage() {}

    /** Returns why none of the chosen events can come now. */
    static Optional<String> whyUndetectable(TamperSettings settings, Sources sources) {
        Set<String> reasons = new LinkedHashSet<>();
        for (String type : settings.eventTypes) {
            Optional<String> reason = sources.ofEvent(type)
                    .map(source -> source.whySilent(settings.sensor, type))
                    .orElseGet(() -> Optional.of(MissingPart.explain(
                            "io.bmi160.events", settings.sensor, "Start the bundle io.bmi160.events.")));
            if (!reason.isPresent()) {
                return Optional.empty();
            }
            reasons.add(reason.get());
        }
        return Optional.of("No tampering can be seen. " + String.join(" ", reasons));
    }
}
