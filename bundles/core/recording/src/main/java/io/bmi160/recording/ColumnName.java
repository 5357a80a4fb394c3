package io.bmi160.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a column's name says. A name is words, such as {@code Accelerometer X (g)} or {@code a_RS_S_x [m s^-2]}: one of them may
 * name a sensor or the time, one an axis, and the last ones a unit. Immutable.
 */
final class ColumnName {
    static final int OPEN = -1;

    private static final Pattern WORD_BREAK =
            Pattern.compile("(?<=[a-z])(?=[XYZ])|(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[a-z]{3})(?=[A-Z])");
    private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]+");
    private static final String SENSOR_WORD = "acc(?!u)[a-z]*?|gyr[a-z]*?|mag(?!nitude)[a-z]*?";
    private static final Pattern AXIS_BEHIND = Pattern.compile("\\b([abghmw]|gf|" + SENSOR_WORD + ")([xyz])(\\d?)\\b");
    private static final Pattern AXIS_AHEAD = Pattern.compile("\\b([xyz])(" + SENSOR_WORD + ")\\b");
    /** In the order of {@link Quantity}. A single letter counts only at the start. */
    private static final Pattern[] SENSORS = {
        Pattern.compile("^a\\b|(?<!angular )\\bacc(?!u)|\\bg ?f(orce)?\\b"),
        Pattern.compile("^[gw]\\b(?! force)|\\b(gyr|omega|ang(ular)? ?(vel|rate)|rotation ?rate)"),
        Pattern.compile("^[bhm]\\b|\\b(mag(?!nitude)|compass)")
    };

    private static final Pattern TIME = Pattern.compile("^t$|\\b(time|timestamp|epoch|elapsed)\\b|^$");
    /** Such a column is worked out from the samples, and is none of them. */
    private static final Pattern DERIVED = Pattern.compile(
            "\\b(bias|offset|error|noise|std|var|rms|min|max|mean|avg|peak|delta|diff|step|interval)\\b");

    /** With these before it, as in {@code mV/g} and {@code 0.1 ms}, a unit is not the column's own. */
    private static final Pattern SCALE_WORD =
            Pattern.compile("\\b(kilo|deci|centi|milli|micro|nano|lsb|counts?|m?v|per|\\d+ \\d+)$");

    private static final Pattern SCALE_IN_BRACKETS = Pattern.compile("[(\\[][\\Wx]*\\d[^(\\[]*$");

    final String text;
    /** The name without its axis and unit, which a sensor's three columns share. */
    final String stem;

    final int axis;
    /** The sensor that its words name, or else its unit. */
    final @Nullable Quantity quantity;
    /** The unit, as {@link Units} takes it; empty unless the name leaves no doubt of what the column holds. */
    final String unit;

    final boolean isTime;

    ColumnName(String text) {
        this.text = text;
        String spaced = words(WORD_BREAK.matcher(text.replace('ω', 'w')).replaceAll(" "));
        spaced = AXIS_AHEAD
                .matcher(AXIS_BEHIND.matcher(spaced).replaceAll("$1 $2 $3"))
                .replaceAll("$1 $2");
        List<String> words = new ArrayList<>(Arrays.asList(spaced.trim().split(" +", -1)));
        int axisAt = IntStream.range(0, words.size())
                .filter(i -> words.get(i).matches("[xyz]"))
                .reduce(OPEN, (earlier, later) -> later);
        axis = axisAt == OPEN ? OPEN : "xyz".indexOf(words.remove(axisAt));
        words.remove("axis");
        if (axis == OPEN && words.size() == 2 && words.get(0).endsWith("seconds")) {
            Collections.reverse(words);
        }
        // The g of gx is no unit, but that of "accel g x" is.
        int unitAt = axisAt == words.size() ? Math.max(1, words.size() - 1) : Math.max(0, axisAt);
        while (unitAt < words.size()
                && !Units.isKnown(String.join("", words.subList(unitAt, words.size())), axis != OPEN)) {
            unitAt++;
        }
        unitAt = Math.min(unitAt, words.size());
        String ending = String.join("", words.subList(unitAt, words.size()));
        stem = String.join(" ", words.subList(0, unitAt));
        boolean isDerived = DERIVED.matcher(stem).find();
        // A lone s or ms could be anything.
        isTime = axis == OPEN && !isDerived && TIME.matcher(stem).find() && (!stem.isEmpty() || ending.length() > 2);
        Quantity named = sensorIn(stem);
        quantity = axis == OPEN || isDerived ? null : named != null ? named : sensorOf(ending);
        // A capital G is also the gauss.
        boolean isTold = named != null || (stem.isEmpty() && !(ending.matches("m?g") && text.contains("G")));
        boolean isScaled = SCALE_WORD.matcher(stem).find()
                || SCALE_IN_BRACKETS.matcher(text).find();
        boolean fits = isTime || (quantity != null && isTold && Units.toSi(quantity, ending) != 0);
        unit = fits && !isScaled ? ending : "";
    }

    /** Drops case and punctuation, so that "Time (s)" is "time s" and "ax [m/s²]" is "ax m s2". */
    static String words(String text) {
        String ascii = text.toLowerCase(Locale.ROOT)
                .replace("°", "deg")
                .replace('²', '2')
                .replace('¹', '1')
                .replace('\u00B5', 'u')
                .replace('\u03BC', 'u');
        return PUNCTUATION.matcher(ascii).replaceAll(" ").trim();
    }

    /** A whole word counts before a letter, as in "g accelerometer". */
    private static @Nullable Quantity sensorIn(String stem) {
        for (String words : new String[] {" " + stem, stem}) {
            for (int i = 0; i < SENSORS.length; i++) {
                if (SENSORS[i].matcher(words).find()) {
                    return Quantity.values()[i];
                }
            }
        }
        return null;
    }

    private static @Nullable Quantity sensorOf(String unit) {
        return Arrays.stream(Quantity.values())
                .filter(candidate -> Units.toSi(candidate, unit) != 0)
                .findFirst()
                .orElse(null);
    }
}
