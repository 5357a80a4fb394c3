package io.bmi160.mqtt;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The readings that a user has chosen: names, and beginnings of names that end in {@code *}. Immutable. */
final class ReadingFilter {
    static final ReadingFilter ALL = new ReadingFilter("all");

    private static final String NONE = "none";

    private final List<String> words;

    /** Throws {@link IllegalArgumentException} with what is allowed. */
    ReadingFilter(String text) {
        words = Arrays.stream(text.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .filter(word -> !word.isEmpty())
                .map(word -> word.equals("*") ? "all" : word.equals("off") ? NONE : word)
                .distinct()
                .collect(Collectors.toList());
        if (words.isEmpty()
                || !words.stream().allMatch(word -> word.matches("[a-z][a-z0-9.]*\\*?"))
                || (words.size() > 1 && (words.contains("all") || words.contains(NONE)))) {
            throw new IllegalArgumentException(
                    "use all, none, or names of readings with commas, such as temperature.c, vibration.*");
        }
    }

    boolean isAll() {
        return words.contains("all");
    }

    boolean isNone() {
        return words.contains(NONE);
    }

    boolean allows(String reading) {
        return isAll() || words.stream().anyMatch(word -> matches(word, reading));
    }

    /** Returns the words that stand for none of these readings. */
    List<String> unmatched(List<String> readings) {
        return words.stream()
                .filter(word -> !isAll() && !isNone())
                .filter(word -> readings.stream().noneMatch(reading -> matches(word, reading)))
                .collect(Collectors.toList());
    }

    private static boolean matches(String word, String reading) {
        return word.endsWith("*") ? reading.startsWith(word.substring(0, word.length() - 1)) : word.equals(reading);
    }

    @Override
    public String toString() {
        return String.join(", ", words);
    }
}
