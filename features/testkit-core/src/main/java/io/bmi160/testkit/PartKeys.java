package io.bmi160.testkit;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.support.config.CheckedConfig;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the part that a key is meant for. */
final class PartKeys {
    static final String DRIVER = "driver";

    /** The engines' keys, such as {@code double.tap.enabled}, say by themselves whose they are. */
    private static final String ENGINES = "events";

    private static final Set<String> DRIVER_KEYS = new CheckedConfig<>(Collections.emptyMap(), DriverSettings::new)
            .inForce()
            .keySet();

    private PartKeys() {}

    /** Returns a key as on the command line, with its part first. The part itself refuses a key that it lacks. */
    static String qualified(String key) {
        if (DRIVER_KEYS.contains(key)) {
            return DRIVER + "." + key;
        }
        if (firstWord(key).equals(DRIVER)
                || (key.contains(".") && part(firstWord(key)).isPresent())) {
            return key;
        }
        if (hasKeyLike(key, DRIVER_KEYS)) {
            return DRIVER + "." + key;
        }
        List<String> meant = parts().filter(part -> part.keys.contains(key))
                .map(part -> part.part + "." + key)
                .collect(Collectors.toList());
        if (part(ENGINES).filter(engines -> hasKeyLike(key, engines.keys)).isPresent()
                && (meant.isEmpty() || meant.contains(ENGINES + "." + key))) {
            return ENGINES + "." + key;
        }
        if (!meant.isEmpty()) {
            throw new IllegalArgumentException(
                    "The key " + key + " needs its part: " + String.join(" or ", meant) + ".");
        }
        // The driver knows its keys' other spellings.
        String refusal = new CheckedConfig<>(overriding(Collections.singletonMap(key, "")), DriverSettings::new)
                .error()
                .orElse("");
        throw new IllegalArgumentException(
                refusal + " A key of another part begins with that part's name. " + choices());
    }

    /** Returns one part's share of qualified keys. */
    static Map<String, Object> of(String part, Map<String, Object> qualified) {
        Map<String, Object> own = new HashMap<>();
        qualified.forEach((key, value) -> {
            if (key.startsWith(part + ".")) {
                own.put(key.substring(part.length() + 1), value);
            }
        });
        return own;
    }

    /** Marks keys as {@code --set} does, so that an unknown one is refused rather than ignored. */
    static Map<String, Object> overriding(Map<String, ?> keys) {
        Map<String, Object> properties = new HashMap<>(keys);
        properties.put(ConfiguredPart.OVERRIDDEN_KEYS, String.join(",", keys.keySet()));
        properties.put(ConfiguredPart.NO_FALLBACK, true);
        return properties;
    }

    static Stream<ComponentDescription> parts() {
        return ComponentDescription.ON_CLASS_PATH.stream().filter(ComponentDescription::isConfigured);
    }

    static Optional<ComponentDescription> part(String name) {
        return parts().filter(found -> found.part.equals(name)).findFirst();
    }

    static String choices() {
        return "The parts on the class path are "
                + parts().map(found -> found.part).sorted().collect(Collectors.toList()) + ".";
    }

    private static boolean hasKeyLike(String key, Collection<String> known) {
        return known.stream().anyMatch(other -> firstWord(other).equals(firstWord(key)));
    }

    private static String firstWord(String key) {
        return key.split("\\.", -1)[0].toLowerCase(Locale.ROOT);
    }
}
