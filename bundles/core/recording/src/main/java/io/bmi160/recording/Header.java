package io.bmi160.recording;

import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What one line means as a recording's header: the separator, and where each known column is and in what unit. */
@SuppressWarnings("EnumOrdinal") // Ordinals only index arrays, and are never stored.
final class Header {
    static final int ABSENT = -1;

    private static final int MOST_LINES_ABOVE = 100;
    private static final String SEPARATORS = ",;\t|";
    private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]+");
    private static final int SHORTEST_NAME_CHARS = "ax_g".length();
    private static final int LONGEST_NAME_CHARS = 40;

    /** Each is a thousand times the one before. */
    private static final List<String> TIME_UNITS = Arrays.asList("ns", "us", "ms", "s");

    private static final String UNITS_CURE = " The units _ms, _us, _ns, _g, _mg and _dps work too.";
    private static final String CURE =
            " Name the columns time_s and ax_mps2, ay_mps2, az_mps2 (or gx_radps... or mx_ut...)." + UNITS_CURE;

    final char separator;
    private final List<String> names = new ArrayList<>();
    private final int[][] valueColumns = new int[StreamType.values().length][Quantity.AXES];
    private final double[][] factorsToSi = new double[StreamType.values().length][Quantity.AXES];
    private final BitSet knownColumns = new BitSet();
    private int timeColumn = ABSENT;
    private int nanosPowerOfTen;
    private int lostColumn = ABSENT;
    private String duplicate = "";

    private Header(Cells cells, char separator) {
        this.separator = separator;
        for (int[] columns : valueColumns) {
            Arrays.fill(columns, ABSENT);
        }
        cells.split(separator);
        for (int column = 0; column < cells.count(); column++) {
            names.add(cells.text(column));
            if (name(column).length() >= SHORTEST_NAME_CHARS && name(column).length() <= LONGEST_NAME_CHARS) {
                recognise(column);
            }
        }
    }

    /** Reads up to the header, past any titles. */
    static Header find(Lines lines, Cells cells) throws IOException {
        String nearest = "";
        int nearestKnownColumns = -1;
        while (lines.number() <= MOST_LINES_ABOVE && lines.next()) {
            Header header = likeliest(cells);
            String flaw = header.flaw();
            if (flaw.isEmpty()) {
                header.refuseUnreadSensors();
                return header;
            }
            if (header.knownColumns.cardinality() > nearestKnownColumns && !cells.areEmptyFrom(0)) {
                nearestKnownColumns = header.knownColumns.cardinality();
                nearest = "Line " + lines.number() + ", "
                        + Cells.quotedForMessage(lines.text().toString()) + ", " + flaw;
            }
        }
        throw new BadContent(
                nearest.isEmpty() && lines.number() <= MOST_LINES_ABOVE
                        ? "the file is empty. Give a recording with a header and at least one row."
                        : "no header up to here (at most " + MOST_LINES_ABOVE + " lines may precede it). " + nearest);
    }

    int width() {
        return names.size();
    }

    String name(int column) {
        return names.get(column);
    }

    int timeColumn() {
        return timeColumn;
    }

    /** Returns the power of ten that turns the time column into nanoseconds. */
    int nanosPowerOfTen() {
        return nanosPowerOfTen;
    }

    int lostColumn() {
        return lostColumn;
    }

    /** Returns the column of a pin's tags. */
    int tagColumn(int pin) {
        return IntStream.range(0, width())
                .filter(column -> name(column).equalsIgnoreCase(pin == Samples.INT1 ? "int1" : "int2"))
                .findFirst()
                .orElse(ABSENT);
    }

    int lastKnownColumn() {
        return knownColumns.length() - 1;
    }

    boolean has(StreamType type) {
        return column(type, 0) != ABSENT;
    }

    int column(StreamType type, int axis) {
        return valueColumns[type.ordinal()][axis];
    }

    double toSi(StreamType type, int axis) {
        return factorsToSi[type.ordinal()][axis];
    }

    /** Files that were joined end to end repeat their header. */
    boolean isRepeatedBy(Cells cells) {
        for (int column = 0; column <= lastKnownColumn(); column++) {
            if (!cells.text(column).equalsIgnoreCase(name(column))) {
                return false;
            }
        }
        return true;
    }

    /** Loggers often put a row of units under the names. It counts only if it agrees with them. */
    boolean isConfirmedByUnits(Cells cells) {
        boolean agrees = unit(cells, timeColumn).equals(TIME_UNITS.get(nanosPowerOfTen / 3));
        for (Quantity quantity : Quantity.values()) {
            for (int axis = 0; axis < Quantity.AXES && has(quantity.type); axis++) {
                String unit = unit(cells, column(quantity.type, axis));
                agrees &= unit.isEmpty() || quantity.toSi(unit) == toSi(quantity.type, axis);
            }
        }
        return agrees;
    }

    private static String unit(Cells cells, int column) {
        return words(cells.text(column)).replace(" ", "");
    }

    private static Header likeliest(Cells cells) {
        Header best = new Header(cells, SEPARATORS.charAt(0));
        for (int i = 1; i < SEPARATORS.length(); i++) {
            Header candidate = new Header(cells, SEPARATORS.charAt(i));
            best = candidate.knownColumns.cardinality() > best.knownColumns.cardinality() ? candidate : best;
        }
        return best;
    }

    /** Drops case and punctuation, so that "Time (s)" is "time s" and "ax [m/s²]" is "ax m s2". */
    static String words(String text) {
        String ascii = text.toLowerCase(Locale.ROOT)
                .replace("°", "deg")
                .replace('²', '2')
                .replace('\u00B5', 'u')
                .replace('\u03BC', 'u');
        return PUNCTUATION.matcher(ascii).replaceAll(" ").trim();
    }

    private void recognise(int column) {
        String[] words = words(name(column)).split(" ", 2);
        String stem = words[0];
        String unit = words.length == 2 ? words[1].replace(" ", "") : "";
        if (stem.equals("time") && TIME_UNITS.contains(unit)) {
            timeColumn = claim(timeColumn, column);
            nanosPowerOfTen = 3 * TIME_UNITS.indexOf(unit);
        } else if (stem.equals("lost") && unit.isEmpty()) {
            lostColumn = claim(lostColumn, column);
        }
        for (Quantity quantity : Quantity.values()) {
            for (int axis = 0; axis < Quantity.AXES; axis++) {
                if (stem.equals(quantity.stem(axis)) && quantity.toSi(unit) != 0) {
                    valueColumns[quantity.type.ordinal()][axis] = claim(column(quantity.type, axis), column);
                    factorsToSi[quantity.type.ordinal()][axis] = quantity.toSi(unit);
                }
            }
        }
    }

    /** Beside a sensor's known columns, others like them are only extras, such as its raw counts. */
    private void refuseUnreadSensors() throws BadContent {
        UnreadColumns unread = new UnreadColumns();
        for (int column = 0; column < width(); column++) {
            if (!knownColumns.get(column)) {
                unread.add(name(column));
            }
        }
        for (Quantity quantity : Quantity.values()) {
            Optional<String> name = unread.of(quantity);
            if (name.isPresent() && !has(quantity.type)) {
                throw new BadContent("column " + Cells.quotedForMessage(name.get()) + " looks like the "
                        + quantity.sensor + "'s, but its name or unit is not known. Name the three columns "
                        + quantity.column(0) + ", " + quantity.column(1) + " and " + quantity.column(2)
                        + ", or remove them." + UNITS_CURE);
            }
        }
    }

    private int claim(int earlierColumn, int column) {
        if (earlierColumn != ABSENT) {
            duplicate = "has both " + Cells.quotedForMessage(name(earlierColumn)) + " and "
                    + Cells.quotedForMessage(name(column)) + ". Remove or rename one of them.";
        }
        knownColumns.set(column);
        return column;
    }

    /** Returns why this line cannot be the header, or nothing. */
    private String flaw() {
        if (timeColumn == ABSENT) {
            return "has no time column with a unit." + CURE;
        }
        boolean hasSensor = false;
        for (Quantity quantity : Quantity.values()) {
            boolean named = Arrays.stream(valueColumns[quantity.type.ordinal()]).anyMatch(column -> column != ABSENT);
            for (int axis = 0; named && axis < Quantity.AXES; axis++) {
                if (column(quantity.type, axis) == ABSENT) {
                    return "lacks " + quantity.column(axis) + ". Give the " + quantity.sensor
                            + " all three columns, or none.";
                }
            }
            hasSensor |= named;
        }
        return hasSensor ? duplicate : "has no sensor's columns with a unit." + CURE;
    }
}
