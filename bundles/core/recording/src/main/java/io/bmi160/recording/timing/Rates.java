package io.bmi160.recording.timing;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The mean rate of one stream between its changes of rate. */
final class Rates {
    private static final double LEAST_CHANGE = 1.1;

    /** Neither jitter nor a coarse clock puts so many intervals in a row on one side of the mean. */
    private static final int INTERVALS_OF_A_CHANGE = 32;

    private final NavigableMap<Long, Double> hzByFirstRow = new TreeMap<>();
    private long firstRow;
    private long rows;
    private double seconds;

    // The newest of those intervals, as far back as they lie on one side of the mean.
    private int side;
    private int runIntervals;
    private long runFirstRow;
    private long runRows;
    private double runSeconds;

    /** Takes the time from one stamp to the next, with the rows that have the earlier one. */
    void add(long row, long rowsInInterval, double intervalSeconds) {
        double ratio = intervalSeconds / rowsInInterval * (rows - runRows) / (seconds - runSeconds);
        int newSide = ratio > LEAST_CHANGE ? 1 : ratio * LEAST_CHANGE < 1 ? -1 : 0;
        if (newSide != side || side == 0 || runIntervals == INTERVALS_OF_A_CHANGE) {
            side = newSide;
            runIntervals = 0;
            runFirstRow = row;
            runRows = 0;
            runSeconds = 0;
        }
        rows += rowsInInterval;
        seconds += intervalSeconds;
        runRows += rowsInInterval;
        runSeconds += intervalSeconds;
        if (++runIntervals == INTERVALS_OF_A_CHANGE && rows - runRows >= INTERVALS_OF_A_CHANGE) {
            hzByFirstRow.put(firstRow, (rows - runRows) / (seconds - runSeconds));
            firstRow = runFirstRow;
            rows = runRows;
            seconds = runSeconds;
            runRows = 0;
            runSeconds = 0;
        }
    }

    /** Returns 0 if no interval tells a rate. */
    double rateHzAt(long row) {
        Map.Entry<Long, Double> earlier = row < firstRow ? hzByFirstRow.floorEntry(row) : null;
        return earlier != null ? earlier.getValue() : rows == 0 ? 0 : rows / seconds;
    }

    /** Returns the first later row with another rate, or a number beyond all rows. */
    long nextChangeAfter(long row) {
        Long next = hzByFirstRow.higherKey(row);
        return next != null ? next : row < firstRow ? firstRow : Long.MAX_VALUE;
    }
}
