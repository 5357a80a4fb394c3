package io.bmi160.support.config;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes off what editors and habits add to a configuration file, and a properties parser leaves on. */
final class TypedText {
    /** A byte order mark, decoded as UTF-8 or as Latin-1. */
    private static final Pattern BYTE_ORDER_MARK = Pattern.compile("^(\\uFEFF|\\u00EF\\u00BB\\u00BF)");

    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#");
    private static final int LONGEST_QUOTED_VALUE = 120;

    private TypedText() {}

    /** Returns the properties as text, under lower-case keys. */
    static Map<String, String> clean(Map<String, ?> properties) {
        Map<String, String> clean = underCleanKeys(properties);
        clean.replaceAll((key, value) -> trimmed(value));
        return clean;
    }

    /** Does the same, but takes nothing off the values. */
    static Map<String, String> underCleanKeys(Map<String, ?> properties) {
        Map<String, String> clean = new TreeMap<>();
        properties.forEach((rawKey, value) -> {
            String key =
                    trimmed(BYTE_ORDER_MARK.matcher(rawKey).replaceFirst("")).toLowerCase(Locale.ROOT);
            // A byte order mark turns a first line that is blank or a comment into a key.
            if (!key.isEmpty() && !key.startsWith("#")) {
                clean.put(key, asText(value));
            }
        });
        return clean;
    }

    /** Returns whether a key or a value has a NUL character, which trimming would hide. */
    static boolean hasNul(Map<String, ?> properties) {
        return properties.entrySet().stream()
                .anyMatch(entry -> (entry.getKey() + asText(entry.getValue())).indexOf('\0') >= 0);
    }

    static String withoutComment(String value) {
        Matcher comment = COMMENT.matcher(value);
        return comment.find() ? trimmed(value.substring(0, comment.start())) : value;
    }

    static String unquoted(String value) {
        boolean quoted = value.length() >= 2
                && (value.charAt(0) == '"' || value.charAt(0) == '\'')
                && value.charAt(value.length() - 1) == value.charAt(0);
        return quoted ? trimmed(value.substring(1, value.length() - 1)) : value;
    }

    /** Keeps a user's text to one short line of a log or status. */
    static String quotedForMessage(String value) {
        String shown = value.length() > LONGEST_QUOTED_VALUE ? value.substring(0, LONGEST_QUOTED_VALUE) + "..." : value;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    private static String asText(@Nullable Object value) {
        if (value instanceof char[]) {
            return new String((char[]) value);
        }
        Object items = value instanceof Collection ? ((Collection<?>) value).toArray() : value;
        if (items == null || !items.getClass().isArray()) {
            return String.valueOf(value);
        }
        return IntStream.range(0, Array.getLength(items))
                .mapToObj(index -> String.valueOf(Array.get(items, index)))
                .collect(Collectors.joining(","));
    }

    private static String trimmed(String text) {
        return text.replace('\u00A0', ' ').trim();
    }
}
