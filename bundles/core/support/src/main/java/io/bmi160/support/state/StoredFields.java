package io.bmi160.support.state;

import java.util.Map;
import java.util.Optional;

/** The content of a state file. A method that does not find what it is asked for makes the file count as damaged. */
public final class StoredFields {
    private final Map<String, String> content;

    StoredFields(Map<String, String> content) {
        this.content = content;
    }

    /** Returns all keys with their values. */
    public Map<String, String> all() {
        return content;
    }

    /** Returns a text that may be absent. */
    public Optional<String> optional(String key) {
        return Optional.ofNullable(content.get(key));
    }

    /** Returns a text that is not empty. */
    public String text(String key) {
        return optional(key)
                .filter(text -> !text.isEmpty())
                .orElseThrow(() -> new IllegalArgumentException("has no value for " + key));
    }

    /** Returns a finite number. */
    public double number(String key) {
        String text = text(key);
        if (!text.matches("-?\\d+(\\.\\d+)?([eE][+-]?\\d+)?") || !Double.isFinite(Double.parseDouble(text))) {
            throw new IllegalArgumentException("has no number for " + key);
        }
        return Double.parseDouble(text);
    }

    /** Returns a whole number of up to 18 digits between two limits, which are included. */
    public long wholeNumber(String key, long min, long max) {
        String text = text(key);
        if (!text.matches("-?\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
            throw new IllegalArgumentException("has no number from " + min + " to " + max + " for " + key);
        }
        return Long.parseLong(text);
    }
}
