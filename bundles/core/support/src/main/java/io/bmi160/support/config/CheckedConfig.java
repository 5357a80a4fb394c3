package io.bmi160.support.config;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * One configuration, judged whole.
 *
 * @param <S> the part's settings
 */
public final class CheckedConfig<S> {
    private final Map<String, ?> properties;
    private final S settings;
    private final String sensor;
    private final boolean sensorInDoubt;
    private final ConfigValues values;
    private final List<String> refusals = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private boolean isDamaged;
    private boolean hidesSecret;
    private boolean isCopy;

    /** Reads the properties with a part's parser. */
    public CheckedConfig(Map<String, ?> properties, Function<ConfigValues, S> parser) {
        this.properties = new HashMap<>(properties);
        values = new ConfigValues(properties);
        settings = parser.apply(values);
        ConfigValues naming = new ConfigValues(properties);
        sensor = naming.sensor();
        UnknownKeys unknown = new UnknownKeys(values);

        String sourceError = values.given().get(ConfiguredPart.SOURCE_ERROR);
        if (sourceError != null) {
            refuseAsDamaged(sourceError);
        }
        refusals.addAll(values.problems());
        if (!TypedText.hasNul(properties)) {
            refusals.addAll(unknown.refusals);
            warnings.addAll(unknown.warnings);
        } else if (sourceError == null) {
            refuseAsDamaged("The file has NUL bytes, as after a power cut or in UTF-16. Save it again, as UTF-8.");
        }
        sensorInDoubt = isDamaged || !naming.problems().isEmpty() || unknown.meant.contains(Bmi160.SENSOR);
        values.secret().ifPresent(secret -> {
            hidesSecret = unknown.meant.contains(secret.key) || values.isGarbled(secret.key);
            refuseJoinedLines(secret.key);
        });
    }

    /** Returns why the configuration is refused: each bad key, its value and what is allowed. */
    public Optional<String> error() {
        return refusals.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", refusals));
    }

    /**
     * Returns the settings.
     *
     * @throws IllegalArgumentException if the configuration is refused
     */
    public S settings() {
        if (!refusals.isEmpty()) {
            throw new IllegalArgumentException(String.join(" ", refusals));
        }
        return settings;
    }

    /** Returns every key of the part with its value, defaults included. */
    public Map<String, String> inForce() {
        return values.inForce();
    }

    Map<String, String> shown() {
        Map<String, String> shown = new LinkedHashMap<>(inForce());
        values.secret()
                .filter(secret -> !secret.value.isEmpty())
                .ifPresent(secret -> shown.put(secret.key, "(hidden)"));
        return shown;
    }

    /** Returns a sentence for each key that is ignored. */
    public List<String> warnings() {
        return warnings;
    }

    void refuse(String reason) {
        refusals.add(reason);
    }

    void refuseAsDamaged(String reason) {
        isDamaged = true;
        refusals.add(reason);
    }

    void refuseAsCopyOf(Source original) {
        isCopy = true;
        refusals.add(0, "This file is a copy of " + original + ", and is ignored. Move it out of the folder.");
    }

    /** A copy goes under a name of its own, so that nobody takes its services for the original's. */
    String sensor() {
        return isCopy ? sensor + ".copy" : sensor;
    }

    /** Returns whether {@link #sensor()} may be the default only because the name or its key was mistyped. */
    boolean isSensorInDoubt() {
        return sensorInDoubt;
    }

    /** Returns whether the file could not be read whole. */
    boolean isDamaged() {
        return isDamaged;
    }

    /** Returns whether its author seems to have given a secret that could not be read. */
    boolean hidesSecret() {
        return hidesSecret;
    }

    boolean isCopy() {
        return isCopy;
    }

    boolean isOverridden() {
        return given().containsKey(ConfiguredPart.OVERRIDDEN_KEYS);
    }

    /** Returns whether the part takes a secret, and has none. */
    boolean isWithoutSecret() {
        return values.secret().isPresent() && secretValue().isEmpty();
    }

    boolean hasSameEffectAs(CheckedConfig<?> other) {
        return inForce().equals(other.inForce())
                && secretValue().equals(other.secretValue())
                && values.lacksSecret() == other.values.lacksSecret();
    }

    String secretValue() {
        return values.secret().map(secret -> secret.value).orElse("");
    }

    Source source() {
        return Source.of(given());
    }

    ConfigValues values() {
        return values;
    }

    Map<String, String> given() {
        return values.given();
    }

    Map<String, ?> properties() {
        return properties;
    }

    /** A lost line break makes the secret a part of another value, which would be stored or published. */
    private void refuseJoinedLines(String secretKey) {
        Pattern joined = Pattern.compile("(?i)" + Pattern.quote(secretKey) + "\\s*(=|:\\s)");
        inForce().forEach((key, value) -> {
            String typed = TypedText.withoutComment(given().getOrDefault(key, ""));
            if (!key.equals(secretKey) && joined.matcher(value + "\n" + typed).find()) {
                refusals.add("The line of " + key + " runs into that of " + secretKey + ". Give each its own line.");
                hidesSecret = true;
            }
        });
    }
}
