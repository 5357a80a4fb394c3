package io.bmi160.shell.config;

import static io.bmi160.api.command.CommandException.wrongUsage;

import io.bmi160.api.command.CommandException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the words {@code PART.KEY=VALUE}. No message repeats a value or a stray word, which may be a secret. */
final class Assignments {
    private static final Pattern QUALIFIED_KEY = Pattern.compile("[\\w-]+\\.\\w[\\w.-]{0,99}");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFEFF]");
    private static final int LONGEST_VALUE = 4096;

    private Assignments() {}

    /** Returns the values by part and key, in the order given. */
    static Map<String, Map<String, String>> parse(List<String> words, Set<String> parts) throws CommandException {
        Map<String, Map<String, String>> byPart = new LinkedHashMap<>();
        for (int index = 0; index < words.size(); index++) {
            String[] keyAndValue = words.get(index).split("=", 2);
            String qualified = Inventory.normalised(keyAndValue[0]);
            Optional<String> part = parts.stream()
                    .filter(name -> qualified.startsWith(name + "."))
                    .max(Comparator.comparingInt(String::length));
            boolean isKey = QUALIFIED_KEY.matcher(qualified).matches();
            if (keyAndValue.length < 2 || !isKey) {
                throw wrongUsage((isKey && part.isPresent() ? qualified : "Word " + (index + 1))
                        + " is not PART.KEY=VALUE, such as driver.accel.rate.hz=400. Type no space round the '=',"
                        + " and quote a value that has one.");
            }
            if (!part.isPresent()) {
                throw wrongUsage(qualified + " names no part. The parts are: " + String.join(", ", parts) + ".");
            }
            String value = keyAndValue[1];
            check(qualified, value);
            String earlier = byPart.computeIfAbsent(part.get(), first -> new LinkedHashMap<>())
                    .put(qualified.substring(part.get().length() + 1), value);
            if (earlier != null && !earlier.equals(value)) {
                throw wrongUsage(qualified + " is given twice, with different values. Keep one.");
            }
        }
        return byPart;
    }

    private static void check(String key, String value) throws CommandException {
        if (value.length() > LONGEST_VALUE) {
            throw wrongUsage("The value of " + key + " may have " + LONGEST_VALUE + " characters at most.");
        }
        if (UNPRINTABLE.matcher(value).find()) {
            throw wrongUsage("The value of " + key + " has a line break or a control character. Leave that out.");
        }
        if (value.indexOf('\uFFFD') >= 0) {
            throw wrongUsage("The value of " + key + " has characters that Java could not decode. Run the command in a"
                    + " locale that fits them, such as LC_ALL=C.UTF-8.");
        }
    }
}
