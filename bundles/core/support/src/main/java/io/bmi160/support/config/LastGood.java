package io.bmi160.support.config;

import io.bmi160.api.ConfiguredPart;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** What is remembered of an accepted configuration: all but its secret. Immutable. */
final class LastGood {
    static final String SOURCE = "io.bmi160.source";
    static final String LACKS_SECRET = "io.bmi160.lacks.secret";

    private static final String HAD_SECRET = "io.bmi160.had.secret";
    private static final String HAD_LAST_LINE_BREAK = "io.bmi160.had.last.line.break";

    final Map<String, String> content;

    LastGood(Map<String, String> content) {
        this.content = Collections.unmodifiableMap(content);
    }

    static LastGood of(CheckedConfig<?> accepted) {
        Map<String, String> content = new TreeMap<>(accepted.inForce());
        content.put(SOURCE, accepted.source().toString());
        content.put(HAD_SECRET, String.valueOf(!accepted.secretValue().isEmpty()));
        String unfinished = accepted.given().getOrDefault(ConfiguredPart.UNFINISHED_LINE, "");
        content.put(HAD_LAST_LINE_BREAK, String.valueOf(unfinished.isEmpty()));
        return new LastGood(content);
    }

    LastGood without(List<String> keys) {
        Map<String, String> rest = new TreeMap<>(content);
        keys.forEach(rest::remove);
        return new LastGood(rest);
    }

    Source source() {
        return new Source(get(SOURCE));
    }

    String get(String key) {
        return content.getOrDefault(key, "");
    }

    /** Release 1.0 did not note whether there was a secret. */
    boolean isOfFirstRelease() {
        return !content.containsKey(HAD_SECRET);
    }

    boolean hadSecret() {
        return get(HAD_SECRET).equals("true");
    }

    boolean hadLastLineBreak() {
        return !get(HAD_LAST_LINE_BREAK).equals("false");
    }

    /** Returns it as a configuration to run in place of another, with that one's overrides and, if it fits, its secret. */
    <S> Optional<CheckedConfig<S>> standIn(CheckedConfig<S> refused, Function<ConfigValues, S> parser) {
        Map<String, String> values = new HashMap<>(content);
        if (refused.isOverridden()) {
            List<String> keys = refused.values().overriddenKeys();
            values.put(ConfiguredPart.OVERRIDDEN_KEYS, String.join(",", keys));
            keys.forEach(key -> values.put(key, refused.given().getOrDefault(key, "")));
        }
        Secret secret = refused.values().secret().orElse(null);
        if (secret == null) {
            return ifGood(values, parser);
        }
        values.put(secret.key, "");
        // An override does not change for whom the file's password was written.
        Map<String, String> recipient = new HashMap<>(values);
        if (!refused.values().overriddenKeys().contains(secret.key)) {
            recipient.putAll(content);
        }
        boolean isForSameRecipient = secret.recipientKeys.stream()
                .allMatch(key -> !refused.values().isGarbled(key)
                        && recipient
                                .getOrDefault(key, "")
                                .equals(refused.inForce().get(key)));
        if (!needs(secret, refused, isForSameRecipient)) {
            return ifGood(values, parser);
        }
        if (isForSameRecipient && !secret.value.isEmpty() && !TruncationCheck.mayBeCutIn(secret.key, refused)) {
            values.put(secret.key, secret.value);
            Optional<CheckedConfig<S>> whole = ifGood(values, parser);
            if (whole.isPresent()) {
                return whole;
            }
            values.put(secret.key, "");
        }
        values.put(LACKS_SECRET, "true");
        return ifGood(values, parser);
    }

    /** A token that is only being added counts too: from then on its author takes the part for closed. */
    private boolean needs(Secret secret, CheckedConfig<?> refused, boolean isForSameRecipient) {
        boolean isOffered = !secret.value.isEmpty() || refused.hidesSecret();
        boolean mayHaveHadOne = isOfFirstRelease()
                && secret.recipientKeys.stream().noneMatch(key -> get(key).isEmpty())
                && (isOffered || refused.isDamaged() || !isForSameRecipient);
        return hadSecret() || mayHaveHadOne || (secret.isToken && isOffered);
    }

    private static <S> Optional<CheckedConfig<S>> ifGood(Map<String, String> values, Function<ConfigValues, S> parser) {
        return Optional.of(new CheckedConfig<>(values, parser))
                .filter(config -> !config.error().isPresent());
    }
}
