package io.bmi160.shell.config;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a properties file, edited in place. Immutable. The libraries that keep a file's layout are larger than this
 * bundle, and still write their own line ends and escapes.
 */
final class CfgText {
    private static final String BLANK = "[ \\t\\f\\u00A0\\uFEFF]";
    private static final Pattern LINE = Pattern.compile("([^\\r\\n]*+)(\\r\\n|\\r|\\n|\\z)");
    private static final Pattern KEY = Pattern.compile(BLANK + "*+([^\\s\\u00A0#!;][^\\s\\u00A0=:]*+)");
    private static final Pattern SEPARATOR = Pattern.compile(BLANK + "*+[=:]?" + BLANK + "*+");
    private static final Pattern COMMENT = Pattern.compile("(^|(?<!" + BLANK + ")" + BLANK + "++)#");
    private static final Pattern TYPED_VALUE = Pattern.compile("(?s)[A-Za-z]?(\".*\"|\\[.*]|\\(.*\\))");

    final String text;
    private final List<Entry> entries = new ArrayList<>();

    /** One key with its lines. Its tail is all that follows the key: separator, value and comment. */
    private static final class Entry {
        final String key;
        final int start;
        final int tailStart;
        int tailEnd;
        int end;
        boolean goesOn;

        Entry(Matcher key) {
            this.key = key.group(1).toLowerCase(Locale.ROOT);
            start = key.start();
            tailStart = key.end();
        }
    }

    CfgText(String text) {
        this.text = text;
        Matcher line = LINE.matcher(text);
        Matcher key = KEY.matcher(text);
        Entry open = null;
        while (line.find() && line.start() < text.length()) {
            if (open == null && key.region(line.start(), line.end(1)).lookingAt()) {
                open = new Entry(key);
                entries.add(open);
            }
            if (open != null) {
                open.tailEnd = line.end(1);
                open.end = line.end();
                open.goesOn = endsInOddBackslashes(line.group(1));
                open = open.goesOn ? open : null;
            }
        }
    }

    /** Returns the values as {@link Properties} reads them, under lower-case keys. */
    Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        entries.forEach(entry -> values.put(entry.key, valueOf(tailOf(entry))));
        return values;
    }

    /** Returns whether FileInstall would read it in its typed format, as in {@code rate = I"400"}. */
    boolean isTyped() {
        return !entries.isEmpty()
                && values().values().stream()
                        .allMatch(value -> TYPED_VALUE.matcher(value).matches());
    }

    /** Returns all that follows a key, as it stands in the file. */
    Optional<String> tail(String key) {
        return entries.stream()
                .filter(entry -> entry.key.equals(key))
                .map(this::tailOf)
                .reduce((first, last) -> last);
    }

    /** Sets a value, in ASCII so that it fits any encoding. */
    CfgText with(String key, String value, boolean keepsComment) {
        String old = tail(key).orElse("");
        Matcher separator = SEPARATOR.matcher(old);
        String kept = separator.lookingAt() ? separator.group() : "";
        String rest = old.substring(kept.length());
        Matcher comment = COMMENT.matcher(rest);
        String after = !keepsComment || !comment.find()
                ? ""
                : (comment.start() == 0 ? " " : "") + rest.substring(comment.start());
        boolean isUsable = kept.matches(".*[=:].*") && !rest.isEmpty();
        String tail = (isUsable ? kept : " = ") + escaped(value) + after;
        // A part doubts a file that ends in mid-line, once it has lost a value.
        return value.isEmpty() && after.isEmpty()
                ? withTail(key, tail.replaceFirst(" +$", "")).terminated()
                : withTail(key, tail);
    }

    /** Replaces what follows a key wherever it stands, or adds it at the end. */
    CfgText withTail(String key, String tail) {
        if (!tail(key).isPresent()) {
            boolean goesOn = !entries.isEmpty() && entries.get(entries.size() - 1).goesOn;
            return new CfgText(terminated().text + (goesOn ? lineEnd() : "") + key + tail + lineEnd());
        }
        StringBuilder edited = new StringBuilder(text);
        for (int index = entries.size() - 1; index >= 0; index--) {
            Entry entry = entries.get(index);
            if (entry.key.equals(key)) {
                edited.replace(entry.tailStart, entry.tailEnd, entry.end == entry.tailEnd ? tail + lineEnd() : tail);
            }
        }
        return new CfgText(edited.toString());
    }

    CfgText without(String key) {
        StringBuilder edited = new StringBuilder(text);
        for (int index = entries.size() - 1; index >= 0; index--) {
            Entry entry = entries.get(index);
            if (entry.key.equals(key)) {
                edited.delete(entry.start, entry.end);
            }
        }
        return new CfgText(edited.toString());
    }

    static String valueOf(String tail) {
        Properties one = new Properties();
        try {
            one.load(new StringReader("key" + tail.replace('\u00A0', ' ')));
        } catch (IOException | IllegalArgumentException malformedEscape) {
            return tail;
        }
        return one.getProperty("key", "").trim();
    }

    private String tailOf(Entry entry) {
        return text.substring(entry.tailStart, entry.tailEnd);
    }

    private CfgText terminated() {
        boolean isOpen = !text.isEmpty() && "\r\n\uFEFF".indexOf(text.charAt(text.length() - 1)) < 0;
        return isOpen ? new CfgText(text + lineEnd()) : this;
    }

    private String lineEnd() {
        Matcher first = LINE.matcher(text);
        return first.lookingAt() && !first.group(2).isEmpty() ? first.group(2) : "\n";
    }

    private static boolean endsInOddBackslashes(String line) {
        int count = 0;
        while (count < line.length() && line.charAt(line.length() - 1 - count) == '\\') {
            count++;
        }
        return count % 2 == 1;
    }

    private static String escaped(String value) {
        StringBuilder ascii = new StringBuilder();
        value.chars()
                .forEach(c -> ascii.append(
                        c == '\\' ? "\\\\" : c > '~' ? String.format("\\u%04X", c) : String.valueOf((char) c)));
        return ascii.toString();
    }
}
