package io.bmi160.history.collect;

import io.bmi160.api.reading.ReadingSpec;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The value of the key {@code readings}. Immutable. */
public final class Selection {
    private static final String HEADLINES = "headlines";
    private static final Pattern WORD = Pattern.compile("([a-z][a-z0-9.]{0,99})?\\*?");
    private static final int MOST_WORDS = 200;

    /** Each part's headline readings. */
    public static final Selection DEFAULT = new Selection(HEADLINES);

    private final Set<String> words = new LinkedHashSet<>();

    /** Throws {@link IllegalArgumentException} with what is allowed. */
    public Selection(String text) {
        for (String word : text.toLowerCase(Locale.ROOT).split("[,;\\s\"'\\[\\]]+", -1)) {
            String name = word.replace('_', '.');
            if (!WORD.matcher(name).matches() || words.size() > MOST_WORDS) {
                throw new IllegalArgumentException("use up to " + MOST_WORDS
                        + " names with commas between them, such as headlines, accel.magnitude.mps2, vibration.x.*");
            }
            words.add(name);
        }
        words.remove("");
        if (words.isEmpty()) {
            throw new IllegalArgumentException("name a reading, or use headlines");
        }
    }

    /** Returns whether a reading is chosen, and is one that has a least and a greatest value. */
    public boolean includes(ReadingSpec spec) {
        return spec.kind() != ReadingSpec.Kind.TEXT && words.stream().anyMatch(word -> matches(word, spec));
    }

    /** Returns the words that choose none of these readings. */
    public List<String> unmatched(List<ReadingSpec> specs) {
        return words.stream()
                .filter(word -> specs.stream().noneMatch(spec -> includes(spec) && matches(word, spec)))
                .collect(Collectors.toList());
    }

    @Override
    public String toString() {
        return String.join(",", words);
    }

    private static boolean matches(String word, ReadingSpec spec) {
        if (word.equals(HEADLINES)) {
            return spec.headline().isPresent();
        }
        return word.endsWith("*")
                ? spec.name().startsWith(word.substring(0, word.length() - 1))
                : spec.name().equals(word);
    }
}
