package io.bmi160.simulator.motion;

import java.util.Arrays;

/** Where one stream of a recording has no rows although it should, in the order of time. */
final class Holes {
    private int count;
    private long[] nextRows = new long[4];
    private double[] startsSeconds = new double[4];
    private double[] endsSeconds = new double[4];

    /** Adds the time that the missing rows would have covered, and the number of the row that follows them. */
    void add(double startSeconds, double endSeconds, long nextRow) {
        if (count == nextRows.length) {
            nextRows = Arrays.copyOf(nextRows, 2 * count);
            startsSeconds = Arrays.copyOf(startsSeconds, 2 * count);
            endsSeconds = Arrays.copyOf(endsSeconds, 2 * count);
        }
        nextRows[count] = nextRow;
        startsSeconds[count] = startSeconds;
        endsSeconds[count++] = endSeconds;
    }

    boolean overlap(double fromSeconds, double toSeconds) {
        int hole = firstAbove(Arrays.binarySearch(endsSeconds, 0, count, fromSeconds));
        return hole < count && startsSeconds[hole] < toSeconds;
    }

    /** Returns the first row of the unbroken stretch that holds a row. */
    long firstOfStretch(long row) {
        int hole = holeAfter(row);
        return hole == 0 ? 0 : nextRows[hole - 1];
    }

    /** Returns its last row, or a number beyond all rows if no hole follows. */
    long lastOfStretch(long row) {
        int hole = holeAfter(row);
        return hole == count ? Long.MAX_VALUE : nextRows[hole] - 1;
    }

    private int holeAfter(long row) {
        return firstAbove(Arrays.binarySearch(nextRows, 0, count, row));
    }

    private static int firstAbove(int searchResult) {
        return Math.abs(searchResult + 1);
    }
}
