package io.bmi160.recording.timing;

import java.util.Arrays;
import java.util.BitSet;

/** Where one stream of a recording has no rows although it should. Rows are numbered within the stream, from 0. */
public final class Holes {
    private final BitSet counted = new BitSet();
    private int count;
    private long[] nextRows = new long[4];
    private long[] missingRows = new long[4];
    private double[] startsSeconds = new double[4];
    private double[] endsSeconds = new double[4];

    Holes() {}

    /** Adds the time that the missing rows would have covered, and the number of the row that follows them. */
    void add(double startSeconds, double endSeconds, long nextRow, long missing, boolean isCounted) {
        if (count == nextRows.length) {
            nextRows = Arrays.copyOf(nextRows, 2 * count);
            missingRows = Arrays.copyOf(missingRows, 2 * count);
            startsSeconds = Arrays.copyOf(startsSeconds, 2 * count);
            endsSeconds = Arrays.copyOf(endsSeconds, 2 * count);
        }
        counted.set(count, isCounted);
        nextRows[count] = nextRow;
        missingRows[count] = missing;
        startsSeconds[count] = startSeconds;
        endsSeconds[count++] = endSeconds;
    }

    /** Returns whether rows are missing anywhere between two times, which count from the file's first row. */
    public boolean overlap(double fromSeconds, double toSeconds) {
        int hole = firstAbove(Arrays.binarySearch(endsSeconds, 0, count, fromSeconds));
        return hole < count && startsSeconds[hole] < toSeconds;
    }

    /** Returns how many rows are missing just before a row. */
    public long missingBefore(long row) {
        int hole = Arrays.binarySearch(nextRows, 0, count, row);
        return hole < 0 ? 0 : missingRows[hole];
    }

    /** Returns whether that number is the file's own count, rather than worked out from the times. */
    public boolean isCountedBefore(long row) {
        int hole = Arrays.binarySearch(nextRows, 0, count, row);
        return hole >= 0 && counted.get(hole);
    }

    /** Returns how many rows are missing in all. */
    public long missing() {
        return Arrays.stream(missingRows).sum();
    }

    /** Returns the first row of the unbroken run that holds a row. */
    public long firstOfRun(long row) {
        int hole = holeAfter(row);
        return hole == 0 ? 0 : nextRows[hole - 1];
    }

    /** Returns its last row, or a number beyond all rows if no hole follows. */
    public long lastOfRun(long row) {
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
