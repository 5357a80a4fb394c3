package io.bmi160.recording;

import io.bmi160.api.Samples;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A recording's header: the separator, and where each known column is and in what unit. */
@SuppressWarnings("EnumOrdinal") // Ordinals only index arrays, and are never stored.
final class Header {
    static final int ABSENT = Layout.ABSENT;

    private static final int MOST_LINES_ABOVE = 100;
    private static final char[] SEPARATORS = {',', ';', '\t', '|'};

    final char separator;
    final int timeColumn;
    /** The power of ten that turns the time column into nanoseconds, unless it is {@link #isClockTime}. */
    final int nanosPowerOfTen;

    final boolean isClockTime;
    final int lostColumn;
    final int lastKnownColumn;
    /** Whether the file has no names, so that this line is its first row. */
    final boolean isFirstRow;

    private final Layout layout;

    private Header(Layout layout, char separator) {
        this.layout = layout;
        this.separator = separator;
        timeColumn = layout.timeColumn;
        nanosPowerOfTen = Units.nanosPowerOfTen(layout.timeUnit);
        isClockTime = layout.timeUnit.equals(Units.CLOCK);
        lostColumn = columnNamed("lost");
        lastKnownColumn = Math.max(lostColumn, layout.knownColumns.length() - 1);
        isFirstRow = timeColumn != ABSENT && layout.names.get(timeColumn).matches("[-+.,]?\\d.*");
    }

    /** Reads up to the header, past any titles. */
    static Header find(Lines lines, Cells cells, Columns chosen) throws IOException {
        Header nearest = null;
        ColumnsAdvice advice = null;
        long nearestLine = 0;
        while (lines.number() <= MOST_LINES_ABOVE && lines.next()) {
            Header header = likeliest(cells, chosen);
            if (header.layout.flaw.isEmpty() && !(header.isFirstRow && chosen.isEmpty())) {
                return header;
            }
            if (nearest == null ? lines.length() > 0 : header.likeness() > nearest.likeness()) {
                nearest = header;
                advice = new ColumnsAdvice(header.layout);
                nearestLine = lines.number();
            } else if (nearest != null && advice != null) {
                cells.split(nearest.separator);
                advice.addRow(cells.texts());
            }
        }
        if (nearest == null || advice == null) {
            throw new BadContent("the file is empty. Give a recording with a header and at least one row.");
        }
        throw new BadContent(
                nearest.layout.likeness() > 0 || lines.number() <= MOST_LINES_ABOVE
                        ? advice.message()
                        : "there is no header here or in the next " + MOST_LINES_ABOVE + " lines. Taken as one, "
                                + advice.message(),
                nearestLine);
    }

    int width() {
        return layout.names.size();
    }

    String name(int column) {
        return isFirstRow ? Integer.toString(column + 1) : layout.names.get(column);
    }

    /** Returns the column of a pin's tags. */
    int tagColumn(int pin) {
        return columnNamed(pin == Samples.INT1 ? "int1" : "int2");
    }

    /** Returns the columns of x, y and z, or null if the file lacks the sensor. */
    int @Nullable [] columns(Quantity quantity) {
        return layout.valueColumns[quantity.ordinal()];
    }

    double[] factorsToSi(Quantity quantity) {
        return layout.factorsToSi[quantity.ordinal()];
    }

    /** Files that were joined end to end repeat their header. */
    boolean isRepeatedBy(Cells cells) {
        return IntStream.rangeClosed(0, lastKnownColumn)
                .allMatch(column -> cells.text(column).equalsIgnoreCase(name(column)));
    }

    /** Loggers often put a row of units under the names. It counts only if it agrees with them. */
    boolean isConfirmedByUnits(Cells cells) {
        boolean agrees = !isClockTime && Units.nanosPowerOfTen(Units.of(cells.text(timeColumn))) == nanosPowerOfTen;
        for (Quantity quantity : Quantity.values()) {
            int[] columns = columns(quantity);
            for (int axis = 0; columns != null && axis < Quantity.AXES; axis++) {
                String unit = Units.of(cells.text(columns[axis]));
                agrees &= unit.isEmpty() || Units.toSi(quantity, unit) == factorsToSi(quantity)[axis];
            }
        }
        return agrees;
    }

    private int columnNamed(String name) {
        return IntStream.range(0, width())
                .filter(column -> layout.names.get(column).equalsIgnoreCase(name))
                .findFirst()
                .orElse(ABSENT);
    }

    /** Of two lines or separators that give as many known names, the one with more cells is likelier. */
    private double likeness() {
        return layout.likeness() + 1 - 1.0 / width();
    }

    private static Header likeliest(Cells cells, Columns chosen) {
        Header best = null;
        for (char separator : SEPARATORS) {
            cells.split(separator);
            Header candidate = new Header(new Layout(cells.texts(), chosen), separator);
            // Numbers with decimal commas split at those too.
            boolean isBetter =
                    best == null || (candidate.width() > 1 && candidate.layout.likeness() >= best.layout.likeness());
            best = isBetter ? candidate : best;
        }
        return Objects.requireNonNull(best);
    }
}
