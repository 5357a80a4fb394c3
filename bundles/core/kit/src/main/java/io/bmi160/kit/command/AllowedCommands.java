package io.bmi160.kit.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The value of a remote door's {@code allowed.commands}. A line allows exactly its words, in any letter case, and a
 * {@code *} stands for any text within one word. Immutable.
 */
public final class AllowedCommands {
    /** The name of the key. */
    public static final String KEY = "allowed.commands";

    /** A shut door. */
    public static final AllowedCommands NONE = new AllowedCommands("");

    private static final int MOST_LINES = 32;
    private static final int LONGEST_LINE = 200;
    private static final Pattern LINE = Pattern.compile("[a-z*][a-z0-9. *=_+:@-]*");
    private static final List<String> CONFIG_SET = Arrays.asList("config", "set");
    private static final String SENSOR = "--sensor";

    private final List<List<String>> lines = new ArrayList<>();

    /**
     * Takes lines with commas between them, such as {@code check, steps --reset, fetch *}.
     *
     * @throws IllegalArgumentException with a message that says what is allowed
     */
    public AllowedCommands(String list) {
        for (String typed : list.split("[,;\\r\\n]", -1)) {
            String line = lowerCase(typed.trim()).replaceAll("\\s+", " ").replaceFirst("^imu:", "");
            List<String> words = Collections.unmodifiableList(Arrays.asList(line.split(" ", -1)));
            if (line.isEmpty() || lines.contains(words)) {
                continue;
            }
            if (line.length() > LONGEST_LINE || !LINE.matcher(line).matches() || lines.size() == MOST_LINES) {
                throw new IllegalArgumentException("list up to " + MOST_LINES
                        + " commands as they are typed, such as: check, selftest, steps --reset");
            }
            if (words.stream().anyMatch(word -> word.equals(SENSOR) || word.startsWith(SENSOR + "="))) {
                throw new IllegalArgumentException("leave out --sensor; a line holds for each sensor of this part");
            }
            lines.add(words);
        }
    }

    /** Returns the words of each line, in lower case. There are none while the door is shut. */
    public List<List<String>> lines() {
        return Collections.unmodifiableList(lines);
    }

    /**
     * Returns whether a command may run. {@code --json} and {@code --sensor NAME} do not count, and {@code config set} may
     * change several keys at once if each is allowed by itself.
     */
    public boolean allows(List<String> command) {
        List<String> words = withoutCommonOptions(command);
        if (hasLineFor(words)) {
            return true;
        }
        return words.size() > CONFIG_SET.size()
                && words.subList(0, CONFIG_SET.size()).equals(CONFIG_SET)
                && words.stream()
                        .skip(CONFIG_SET.size())
                        .allMatch(change -> hasLineFor(Arrays.asList(words.get(0), words.get(1), change)));
    }

    @Override
    public String toString() {
        return lines.stream().map(words -> String.join(" ", words)).collect(Collectors.joining(", "));
    }

    private boolean hasLineFor(List<String> words) {
        return lines.stream().anyMatch(line -> {
            boolean matches = line.size() == words.size();
            for (int i = 0; matches && i < line.size(); i++) {
                matches = matchesWord(line.get(i), lowerCase(words.get(i)));
            }
            return matches;
        });
    }

    private static List<String> withoutCommonOptions(List<String> command) {
        List<String> words = new ArrayList<>();
        boolean optionsHaveEnded = false;
        for (int i = 0; i < command.size(); i++) {
            String word = command.get(i);
            optionsHaveEnded |= word.equals("--");
            if (optionsHaveEnded) {
                words.add(word);
            } else if (word.equals(SENSOR)
                    && i + 1 < command.size()
                    && !command.get(i + 1).startsWith("--")) {
                i++;
            } else if (!word.equals("--json") && !word.startsWith(SENSOR + "=")) {
                words.add(word);
            }
        }
        return words;
    }

    /** Key and value match apart, or a star in the key would let any key through that has the rest in its value. */
    private static boolean matchesWord(String pattern, String word) {
        if (word.chars().anyMatch(Character::isISOControl)) {
            return false;
        }
        String[] wanted = pattern.split("=", 2);
        String[] given = word.split("=", wanted.length);
        return given.length == wanted.length
                && matchesStars(wanted[0], given[0])
                && (wanted.length == 1 || matchesStars(wanted[1], given[1]));
    }

    /** A regular expression with several stars could be kept busy by a long word. */
    private static boolean matchesStars(String pattern, String text) {
        String[] pieces = pattern.split("\\*", -1);
        if (pieces.length == 1) {
            return pattern.equals(text);
        }
        int end = text.startsWith(pieces[0]) ? pieces[0].length() : -1;
        for (int i = 1; end >= 0 && i < pieces.length - 1; i++) {
            int start = text.indexOf(pieces[i], end);
            end = start < 0 ? -1 : start + pieces[i].length();
        }
        return end >= 0 && text.substring(end).endsWith(pieces[pieces.length - 1]);
    }

    private static String lowerCase(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
