package io.bmi160.recording;

import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;

/** The checked content of the latest row, in nanoseconds and SI units. */
@SuppressWarnings("EnumOrdinal") // Ordinals only index arrays, and are never stored.
final class Row {
    private static final long LONGEST_GAP_NANOS = 3_600_000_000_000L;
    private static final int MOST_ROWS_AT_ONE_TIME = 10_000;
    private static final int CELLS_OF_A_HABIT = 8;
    private static final long MOST_LOST_ROWS = 1_000_000_000;
    private static final double LARGEST_PLAIN_NANOS = 9e18;
    private static final StreamType[] STREAMS = StreamType.values();
    private static final Quantity[] QUANTITIES = Quantity.values();

    final boolean[] present = new boolean[STREAMS.length];
    final double[][] values = new double[STREAMS.length][Quantity.AXES];
    long timeNanos;
    long lost;
    int tags;
    int taggedPins;

    private final Header header;
    private final Cells cells;
    private final Decimal number = new Decimal();
    private final Decimal tag = new Decimal();
    private final int int1Column;
    private final int int2Column;
    private final boolean mayBePlain;
    private final ClockTimes clockTimes = new ClockTimes();
    private int rowsAtThisTime;
    // How the last known column has been written so far.
    private long lastCells;
    private int coarsestPower = Integer.MIN_VALUE;

    Row(Header header, Cells cells) {
        this.header = header;
        this.cells = cells;
        int1Column = header.tagColumn(Samples.INT1);
        int2Column = header.tagColumn(Samples.INT2);
        mayBePlain = !header.isClockTime && int1Column == Header.ABSENT && int2Column == Header.ABSENT;
    }

    /** Takes the current cells. Returns false if they only repeat the header or its units. */
    boolean read() throws BadContent {
        boolean hasTime =
                header.isClockTime ? ClockTimes.isOne(cells.text(header.timeColumn)) : isNumber(header.timeColumn);
        if (!hasTime && (header.isRepeatedBy(cells) || header.isConfirmedByUnits(cells))) {
            return false;
        }
        checkWidth();
        readTime(hasTime);
        for (Quantity quantity : QUANTITIES) {
            int[] columns = header.columns(quantity);
            present[quantity.type.ordinal()] = columns != null && readValues(quantity, columns);
        }
        readLost();
        tags = pinIf(Samples.INT1, int1Column, 1) | pinIf(Samples.INT2, int2Column, 1);
        taggedPins = tags | pinIf(Samples.INT1, int1Column, 0) | pinIf(Samples.INT2, int2Column, 0);
        return true;
    }

    /** Does the same for a later row that raises no question. If it returns false, {@link #read} must take that row. */
    boolean readPlain(PlainRow row) {
        long[] digits = row.digits;
        int[] decimals = row.decimals;
        int shift = header.nanosPowerOfTen - decimals[header.timeColumn];
        if (!mayBePlain
                || shift < 0
                || !number.knowsMarksOf(row)
                || (header.lostColumn != Header.ABSENT && digits[header.lostColumn] != 0)) {
            return false;
        }
        double scale = Decimal.tenTo(shift);
        long nanos = digits[header.timeColumn] * (long) scale;
        if (Math.abs(digits[header.timeColumn] * scale) > LARGEST_PLAIN_NANOS
                || nanos <= timeNanos
                || nanos - LONGEST_GAP_NANOS > timeNanos) {
            return false;
        }
        for (Quantity quantity : QUANTITIES) {
            int[] columns = header.columns(quantity);
            if (columns != null) {
                double[] factors = header.factorsToSi(quantity);
                double[] xyz = values[quantity.type.ordinal()];
                for (int axis = 0; axis < Quantity.AXES; axis++) {
                    xyz[axis] = digits[columns[axis]] / Decimal.tenTo(decimals[columns[axis]]) * factors[axis];
                    if (Math.abs(xyz[axis]) > Quantity.LARGEST_VALUE) {
                        return false;
                    }
                }
                present[quantity.type.ordinal()] = true;
            }
        }
        timeNanos = nanos;
        rowsAtThisTime = 1;
        lost = 0;
        noteLastCell(-decimals[header.lastKnownColumn]);
        return true;
    }

    /**
     * Returns whether a line that the file ends in is cut: it ends before the last cell that is read, or within that cell. A
     * number that was cut is still a number, but has fewer decimals than any row before had there.
     */
    boolean seemsCut() {
        int last = header.lastKnownColumn;
        if (cells.count() != last + 1 || last == header.lostColumn) {
            return cells.count() <= last;
        }
        if (!isNumber(last)) {
            return cells.isEmpty(last)
                    ? !cells.isEmpty(last - 1)
                    : cells.text(last).matches("[-+.,]+|.*\\d[eE][-+]?|.*\\x00");
        }
        return lastCells >= CELLS_OF_A_HABIT && number.lastDigitPower() > coarsestPower;
    }

    /** Some programs leave out trailing empty cells, but a missing count of lost rows means that cells have shifted. */
    private void checkWidth() throws BadContent {
        if (!cells.areEmptyFrom(header.width())) {
            throw wrongWidth(
                    "Remove the extra cells; if commas are decimal marks, separate the cells with semicolons.");
        }
        if (cells.count() <= header.lostColumn) {
            throw wrongWidth("Complete the row, or remove it.");
        }
    }

    private void readTime(boolean hasTime) throws BadContent {
        int column = header.timeColumn;
        long previousNanos = timeNanos;
        if (header.isClockTime) {
            timeNanos = clockTimes
                    .nanosOf(cells.text(column))
                    .orElseThrow(() -> bad(
                            column, "is no time like 12:00:00.5 or 2025-01-31 12:00:00.5. Mend or remove the row."));
        } else {
            check(column, hasTime);
            try {
                timeNanos = number.toLong(header.nanosPowerOfTen);
            } catch (ArithmeticException overflow) {
                throw bad(column, "is past the limit of 292 years. Check the unit in the column's name.");
            }
        }
        if (rowsAtThisTime > 0 && timeNanos < previousNanos) {
            throw bad(column, "is earlier than the row before. Sort the rows by time, or split the file here.");
        }
        long stepNanos = rowsAtThisTime > 0 ? timeNanos - previousNanos : 0;
        if (Long.compareUnsigned(stepNanos, LONGEST_GAP_NANOS) > 0) {
            throw bad(
                    column,
                    "leaves a gap of more than the limit of one hour. Check the unit in the column's name, or split"
                            + " the file here.");
        }
        rowsAtThisTime = stepNanos == 0 ? rowsAtThisTime + 1 : 1;
        if (rowsAtThisTime > MOST_ROWS_AT_ONE_TIME) {
            throw bad(
                    column,
                    "repeats for more than the limit of " + MOST_ROWS_AT_ONE_TIME
                            + " rows. Export the times with all their digits.");
        }
    }

    /** Returns whether the row has any of the three axes. */
    private boolean readValues(Quantity quantity, int[] columns) throws BadContent {
        StreamType type = quantity.type;
        if (cells.isEmpty(columns[0]) && cells.isEmpty(columns[1]) && cells.isEmpty(columns[2])) {
            return false;
        }
        double[] factors = header.factorsToSi(quantity);
        boolean any = false;
        for (int axis = 0; axis < Quantity.AXES; axis++) {
            int column = columns[axis];
            if (quantity.mayLackAxes() && isMissing(column)) {
                values[type.ordinal()][axis] = Double.NaN;
                continue;
            }
            parse(column);
            double value = number.toDouble() * factors[axis];
            if (Math.abs(value) > Quantity.LARGEST_VALUE) {
                throw bad(
                        column,
                        "is past the limit of " + Quantity.LARGEST_VALUE
                                + " in SI units. Check the decimal mark and the unit in the column's name.");
            }
            values[type.ordinal()][axis] = value;
            any = true;
        }
        return any;
    }

    /** NumPy and MATLAB write an empty cell back as NaN. */
    private boolean isMissing(int column) {
        return cells.isEmpty(column) || (!isNumber(column) && cells.text(column).equalsIgnoreCase("NaN"));
    }

    private void readLost() throws BadContent {
        int column = header.lostColumn;
        lost = 0;
        if (column != Header.ABSENT && !cells.isEmpty(column)) {
            parse(column);
            double count = number.toDouble();
            if (count < 0 || count > MOST_LOST_ROWS || count != Math.rint(count)) {
                throw bad(column, "is no count of rows. Use a whole number from 0 to " + MOST_LOST_ROWS + ".");
            }
            lost = (long) count;
        }
    }

    /** Another program's column of that name may hold anything, and is no reason to refuse its file. */
    private int pinIf(int pin, int column, int level) {
        boolean isLevel = column != Header.ABSENT
                && !cells.isEmpty(column)
                && tag.parse(cells.line(), cells.start(column), cells.end(column))
                && tag.toDouble() == level;
        return isLevel ? pin : 0;
    }

    private void parse(int column) throws BadContent {
        check(column, isNumber(column));
    }

    /** Judges the cell that was parsed last. */
    private void check(int column, boolean isNumber) throws BadContent {
        if (!isNumber) {
            boolean ofSensor = column != header.timeColumn && column != header.lostColumn;
            throw bad(
                    column,
                    (cells.isEmpty(column) ? "is empty." : "is not a number.") + " Write a plain number, "
                            + (ofSensor ? "empty all three of the sensor's cells, " : "") + "or remove the row.");
        }
        if (number.isAmbiguous()) {
            throw bad(
                    column,
                    "is in a file that mixes points and commas, so that a number such as 1,250 is ambiguous. Save it"
                            + " with one decimal mark and no thousands separators.");
        }
        if (column == header.lastKnownColumn) {
            noteLastCell(number.lastDigitPower());
        }
    }

    private void noteLastCell(int lastDigitPower) {
        lastCells++;
        coarsestPower = Math.max(coarsestPower, lastDigitPower);
    }

    private boolean isNumber(int column) {
        return !cells.isEmpty(column) && number.parse(cells.line(), cells.start(column), cells.end(column));
    }

    private BadContent bad(int column, String causeAndCure) {
        return new BadContent("column " + Cells.quotedForMessage(header.name(column)) + ": "
                + (cells.isEmpty(column) ? "the cell" : Cells.quotedForMessage(cells.text(column))) + " "
                + causeAndCure);
    }

    private BadContent wrongWidth(String cure) {
        return new BadContent(
                "the header has " + header.width() + " cells, but this row has " + cells.count() + ". " + cure);
    }
}
