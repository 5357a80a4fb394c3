package io.bmi160.felix;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One configuration as its file or the options give it. Immutable. */
final class PartSetup {
    static final String PID_PREFIX = "io.bmi160.";
    static final String SOURCE_KEY = "felix.fileinstall.filename";

    /** The last word of the factory PID. */
    final String part;

    /** Where it comes from, such as a file's path. No two have the same. */
    final String source;

    /** Keys match in any letter case, as they do in ConfigAdmin. */
    final Map<String, String> properties;

    /** Whether it is to reach no part, for the reason in {@link #error()}. */
    final boolean isIgnored;

    PartSetup(String part, String source, Map<String, String> properties) {
        this(part, source, properties, false);
    }

    private PartSetup(String part, String source, Map<String, String> properties, boolean isIgnored) {
        this.isIgnored = isIgnored;
        this.part = part;
        this.source = source;
        Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        copy.putAll(properties);
        this.properties = Collections.unmodifiableMap(copy);
    }

    PartSetup with(Map<String, String> overriding) {
        Map<String, String> merged = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        merged.putAll(properties);
        merged.putAll(overriding);
        return new PartSetup(part, source, merged, isIgnored);
    }

    PartSetup refused(String reason) {
        return with(Collections.singletonMap(ConfiguredPart.SOURCE_ERROR, reason));
    }

    PartSetup ignored(String reason) {
        return new PartSetup(part, source, refused(reason).properties, true);
    }

    /** Returns what is wrong with its file, as opposed to its values. */
    Optional<String> error() {
        return Optional.ofNullable(properties.get(ConfiguredPart.SOURCE_ERROR));
    }

    boolean isSameAs(PartSetup other) {
        return isIgnored == other.isIgnored && properties.equals(other.properties);
    }

    boolean isBlank() {
        return "".equals(properties.get(ConfiguredPart.UNFINISHED_LINE));
    }

    String fileName() {
        return source.substring(source.lastIndexOf('/') + 1);
    }

    /** Returns the NAME in its file's name, or else its sensor, without what has a meaning in a PID or a filter. */
    String name() {
        Matcher named =
                Pattern.compile("(?i)[^-]*-(.+)\\.cfg").matcher(fileName().replaceFirst("^the built-in ", ""));
        return (named.matches() ? named.group(1) : sensor()).replaceAll("[|()*\\\\\\p{Cc}]", "_");
    }

    boolean isNamedAfterSensor() {
        return fileName().equals(PID_PREFIX + part + "-" + sensor() + ".cfg");
    }

    String sensor() {
        return word(properties, Bmi160.SENSOR, Bmi160.DEFAULT_SENSOR);
    }

    /** Returns a value without the quotes and the comment that its part takes off too. */
    static String word(Map<String, String> keys, String key, String fallback) {
        String word =
                keys.getOrDefault(key, "").replaceAll("(^|\\s)#.*|[\"']", "").trim();
        return word.isEmpty() ? fallback : word;
    }
}
