package io.bmi160.felix;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.text.UserText;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A {@code .cfg} file: Java properties, as in Karaf's {@code etc}, however an editor saved them. The parts deal with
 * quotes, units and comments after a value, because those reach them in any container.
 */
final class CfgFormat {
    static final int LARGEST_FILE_BYTES = 64 * 1024;

    private static final Pattern NAME = Pattern.compile("io\\.bmi160\\.([^-]+)(-.*)?\\.cfg", Pattern.CASE_INSENSITIVE);
    private static final Pattern INI_LINE = Pattern.compile("(?m)^[ \\t]*(;.*|\\[[^\\]=\\r\\n]*\\][ \\t]*)$");
    private static final Pattern BAD_ESCAPE = Pattern.compile("(?<!\\\\)((?:\\\\\\\\)*+)\\\\u(?!\\p{XDigit}{4})");
    private static final String IN_DOUBT = "\0";

    private CfgFormat() {}

    /** Editors' backups and locks, such as {@code x.cfg~} and {@code .#x.cfg}, do not count. */
    static boolean isConfigName(String fileName) {
        return NAME.matcher(fileName).matches();
    }

    /** What is wrong with a file goes to its part, which can then say so and run on its last good configuration. */
    static PartSetup parse(String fileName, String source, byte[] content, Set<String> knownParts) {
        if (content.length > LARGEST_FILE_BYTES) {
            String error = "A configuration may have " + LARGEST_FILE_BYTES / 1024 + " KiB at most.";
            return unreadable(fileName, source, error, knownParts);
        }
        String text = UserText.decode(content).replace('\u00A0', ' ');
        int firstNul = text.indexOf(IN_DOUBT);
        Map<String, String> keys = read(firstNul < 0 ? text : text.substring(0, firstNul + 1));
        if (firstNul >= 0) {
            keys.put(
                    ConfiguredPart.SOURCE_ERROR,
                    "The file has NUL bytes, as a power cut can leave it, or is not text. Restore it, in UTF-8.");
        }
        return named(fileName, source, keys, knownParts);
    }

    static PartSetup unreadable(String fileName, String source, String error, Set<String> knownParts) {
        return named(fileName, source, Collections.singletonMap(ConfiguredPart.SOURCE_ERROR, error), knownParts);
    }

    private static PartSetup named(String fileName, String source, Map<String, String> keys, Set<String> knownParts) {
        Matcher name = NAME.matcher(fileName);
        String part = name.matches() ? name.group(1).toLowerCase(Locale.ROOT) : fileName;
        PartSetup setup = new PartSetup(part, source, keys);
        return knownParts.contains(part)
                ? setup
                : setup.ignored("'" + part + "' is not a part. Name the file io.bmi160.PART-NAME.cfg, "
                        + "where PART is one of: " + String.join(", ", knownParts) + ".");
    }

    private static Map<String, String> read(String text) {
        String plain = INI_LINE.matcher(text).replaceAll("#");
        KeyCollector keys = new KeyCollector();
        try {
            keys.load(new StringReader(BAD_ESCAPE.matcher(plain).replaceAll("$1" + IN_DOUBT)));
        } catch (IOException inMemory) {
            throw new UncheckedIOException(inMemory);
        }
        String lastLine = plain.substring(Math.max(plain.lastIndexOf('\n'), plain.lastIndexOf('\r')) + 1)
                .trim();
        if (plain.trim().isEmpty()) {
            keys.found.put(ConfiguredPart.UNFINISHED_LINE, "");
        } else if (!lastLine.isEmpty()) {
            boolean isComment = lastLine.startsWith("#") || lastLine.startsWith("!");
            keys.found.put(ConfiguredPart.UNFINISHED_LINE, isComment ? "#" : keys.lastKey);
        }
        return keys.found;
    }

    /** Keys become service properties, which the commands look up in lower case. A reference's name keeps its case. */
    private static String normalised(String key) {
        boolean namesAReference = key.endsWith(".target") || key.endsWith(".cardinality.minimum");
        return namesAReference ? key : key.toLowerCase(Locale.ROOT);
    }

    /** Sees each line that {@link Properties#load} reads, where a plain table would let the later of two win unseen. */
    @SuppressWarnings("serial")
    private static final class KeyCollector extends Properties {
        final Map<String, String> found = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        String lastKey = "#";

        @Override
        public synchronized Object put(Object typedKey, Object value) {
            String key = normalised(typedKey.toString());
            String text = value.toString().trim();
            boolean isGarbled = (key + value).contains(IN_DOUBT);
            if (isGarbled) {
                refuse("A backslash begins an escape. Write \\\\ for one, or / in a path.");
            }
            if (!key.isEmpty() && !key.contains(IN_DOUBT)) {
                lastKey = key;
                boolean isTwice = !found.getOrDefault(key, text).equals(text);
                if (isTwice) {
                    refuse(key + " is set twice, to different values. Keep one.");
                }
                found.put(key, isGarbled || isTwice ? IN_DOUBT : text);
            }
            return value;
        }

        private void refuse(String error) {
            found.putIfAbsent(ConfiguredPart.SOURCE_ERROR, error);
        }
    }
}
