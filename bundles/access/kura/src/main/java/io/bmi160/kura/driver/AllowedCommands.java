package io.bmi160.kura.driver;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The command lines that channels may run, each exactly as the gateway's owner wrote it. Immutable. */
final class AllowedCommands {
    static final String PREFIX = "command.";
    static final AllowedCommands NONE = new AllowedCommands("");

    private static final int MOST_LINES = 32;
    private static final int LONGEST_LINE = 200;
    private static final Pattern LINE = Pattern.compile("[a-z][a-z0-9. -]*");

    /** The words of each line, by the name of its reading. */
    final Map<String, List<String>> lines = new LinkedHashMap<>();

    /** Takes lines with commas between them, such as {@code check, steps --reset}. */
    AllowedCommands(String list) {
        for (String typed : list.split("[,;\\r\\n]", -1)) {
            String line = typed.trim()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("\\s+", " ")
                    .replaceFirst("^imu:", "");
            if (line.isEmpty()) {
                continue;
            }
            if (line.length() > LONGEST_LINE || !LINE.matcher(line).matches() || lines.size() == MOST_LINES) {
                throw new IllegalArgumentException("list up to " + MOST_LINES
                        + " commands as they are typed, such as: check, selftest, steps --reset");
            }
            List<String> words = Arrays.asList(line.split(" ", -1));
            if (words.contains("--sensor")) {
                throw new IllegalArgumentException("leave out --sensor; the commands run on this driver's sensor");
            }
            List<String> earlier = lines.put(PREFIX + line.replaceAll("[ .-]+", "."), words);
            if (earlier != null && !earlier.equals(words)) {
                throw new IllegalArgumentException(
                        "'" + line + "' and '" + String.join(" ", earlier) + "' would have one name; keep one");
            }
        }
    }

    @Override
    public String toString() {
        return lines.values().stream().map(words -> String.join(" ", words)).collect(Collectors.joining(", "));
    }
}
