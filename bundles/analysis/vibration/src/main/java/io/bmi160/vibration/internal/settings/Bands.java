package io.bmi160.vibration.internal.settings;

import io.bmi160.vibration.internal.signal.Band;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The value of the key {@code bands}. Immutable. */
public final class Bands {
    public static final int MOST = 8;

    private static final String NONE = "none";
    private static final int LONGEST_TEXT = 400;
    private static final Pattern BAND = Pattern.compile("(\\d{1,4}(?:\\.\\d{1,6})?)-(\\d{1,4}(?:\\.\\d{1,6})?)");

    public final List<Band> list;

    private Bands(List<Band> list) {
        this.list = Collections.unmodifiableList(list);
    }

    static Bands parse(String text) {
        List<Band> bands = new ArrayList<>();
        if (text.length() > LONGEST_TEXT) {
            throw malformed();
        }
        if (text.equalsIgnoreCase(NONE)) {
            return new Bands(bands);
        }
        String plain = text.replaceAll("(?i)hz", " ").replaceAll("\\s*[-\u2013]\\s*", "-");
        for (String item : plain.split("[,;\\s]+", -1)) {
            if (!item.isEmpty()) {
                bands.add(band(item));
            }
        }
        if (bands.isEmpty() || bands.size() > MOST) {
            throw malformed();
        }
        return new Bands(bands);
    }

    private static Band band(String text) {
        Matcher edges = BAND.matcher(text);
        if (!edges.matches()) {
            throw malformed();
        }
        Band band = new Band(Double.parseDouble(edges.group(1)), Double.parseDouble(edges.group(2)));
        if (band.lowHz >= band.highHz || band.highHz > Band.HIGHEST_HZ) {
            throw malformed();
        }
        return band;
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException("use none, or up to " + MOST
                + " bands such as 10-35, 35-72.5, each from low to high and within 800 Hz");
    }

    @Override
    public String toString() {
        return list.isEmpty() ? NONE : list.stream().map(Band::toString).collect(Collectors.joining(", "));
    }
}
