package io.bmi160.recording.timing;

import java.util.Arrays;

/**
 * Judges the times of one stream's rows as they are read: their rate, their jitter and their holes. Each interval is
 * compared with those around it and not with the whole file's, since a recording goes on through a change of rate.
 */
final class Timing {
    private static final int NEIGHBOURS = 16;
    private static final int CAPACITY = 4 * NEIGHBOURS;

    /** One missing row doubles an interval. */
    private static final double HOLE_INTERVALS = 1.8;

    /** A row stands for half an interval on either side. A little more keeps a sample at its very time out of a hole. */
    private static final double ROW_REACH_INTERVALS = 0.6;

    /** A gyroscope starts this much later than the accelerometer beside it. */
    private static final double START_UP_SECONDS = 0.1;

    private static final int FEWEST_BURSTS = 3;
    private static final double LONGEST_BURST_SECONDS = 0.25;

    final Holes holes = new Holes();
    final Rates rates = new Rates();

    // The newest distinct times, each with the number of its first row.
    private final double[] seconds = new double[CAPACITY];
    private final long[] firstRows = new long[CAPACITY];
    private final long[] lostBefore = new long[CAPACITY];

    private final double[] sorted = new double[NEIGHBOURS];
    private long times;
    private long judged = 1;
    private long rows;
    private boolean inWholeMillis = true;
    private boolean afterHole = true;
    private double coveredSeconds;
    private long coveredRows;
    private double jitterSum;
    private double untoldSeconds;
    private long untoldHoles;

    /** Takes a row's time since the file's first row, and how many rows the file says are missing before it. */
    void add(long nanos, long lost) {
        inWholeMillis = inWholeMillis && nanos % 1_000_000 == 0;
        if (times == 0 || nanos / 1e9 > seconds[slot(times - 1)]) {
            seconds[slot(times)] = nanos / 1e9;
            firstRows[slot(times)] = rows;
            lostBefore[slot(times++)] = lost;
        }
        rows++;
        if (judged + NEIGHBOURS < times) {
            judge(judged++);
        }
    }

    /** Takes the time of the file's last row, which may be another stream's. */
    void finish(double endSeconds) {
        while (judged < times) {
            judge(judged++);
        }
        if (times > 0) {
            addMargin(seconds[slot(times - 1)], endSeconds, times - 1, rows);
        }
    }

    long rows() {
        return rows;
    }

    /** Returns the time between the rows that have been judged, without the holes. */
    double coveredSeconds() {
        return coveredSeconds;
    }

    long coveredRows() {
        return coveredRows;
    }

    /** Returns the mean rate between the holes, or 0 if the rows tell none. */
    double rateHz() {
        return coveredRows == 0 ? 0 : coveredRows / coveredSeconds;
    }

    /** Returns the variance of the times around an even grid, in intervals squared. */
    double jitterVariance() {
        // A row's distance from the middle of its neighbours has the variance of its own time and half of theirs.
        return coveredRows == 0 ? 0 : jitterSum / coveredRows / 1.5;
    }

    /** Returns whether most of the time passes between short runs of rows, as when a host stamps packets on arrival. */
    boolean comesInBursts() {
        return untoldHoles >= FEWEST_BURSTS
                && untoldSeconds > coveredSeconds
                && coveredSeconds / untoldHoles < LONGEST_BURST_SECONDS;
    }

    /** Judges the interval that ends at a time. */
    private void judge(long time) {
        if (time == 1) {
            addMargin(0, seconds[0], 1, 0);
        }
        double interval = interval(time);
        boolean told = lostBefore[slot(time)] > 0;
        // Most intervals are like the one before, which saves looking further.
        boolean isHole = told || ((afterHole || isSuspect(time)) && lacksRows(time));
        if (isHole) {
            double rowSeconds = Math.min(usualInterval(time), interval / 2) / rowsIn(time);
            holes.add(
                    seconds[slot(time - 1)] + (rowsIn(time) - 1 + ROW_REACH_INTERVALS) * rowSeconds,
                    seconds[slot(time)] - ROW_REACH_INTERVALS * rowSeconds,
                    firstRows[slot(time)],
                    told ? lostBefore[slot(time)] : Math.round(interval / rowSeconds) - rowsIn(time),
                    told);
            untoldHoles += told ? 0 : 1;
            untoldSeconds += told ? 0 : interval;
        } else {
            coveredSeconds += interval;
            coveredRows += rowsIn(time);
            // The first tick of a coarse clock holds only some of its rows.
            if (time > 1 || rowsIn(time) == 1) {
                rates.add(firstRows[slot(time - 1)], rowsIn(time), interval);
            }
            double offGrid = afterHole ? 0 : rowsOffGrid(time);
            jitterSum += rowsIn(time) * offGrid * offGrid;
        }
        afterHole = isHole;
    }

    private boolean isSuspect(long time) {
        return interval(time) > 1.1 * interval(time - 1) || interval(time) * coveredRows > 1.5 * coveredSeconds;
    }

    private boolean lacksRows(long time) {
        double usual = usualInterval(time);
        // Times in whole milliseconds make intervals of 1 and 2 ms of an even 800 Hz.
        double longest = Math.max(HOLE_INTERVALS * usual, inWholeMillis ? usual + 0.0015 : 0);
        return interval(time) - caughtUp(time, 1, usual) - caughtUp(time, -1, usual) > longest;
    }

    /** Returns the time that short intervals on one side make up for. A row that is stamped late is not missing. */
    private double caughtUp(long time, int step, double usual) {
        double sum = 0;
        for (long at = time + step; at > 0 && at < times && Math.abs(at - time) <= NEIGHBOURS; at += step) {
            if (interval(at) > 0.8 * usual) {
                break;
            }
            sum += usual - interval(at);
        }
        return sum;
    }

    /** Returns the slower side's median. A side with fewer than three intervals counts only in a very short file. */
    private double usualInterval(long time) {
        long from = Math.max(1, time - NEIGHBOURS);
        long to = Math.min(times, time + NEIGHBOURS + 1);
        boolean hasBefore = time - from >= 3;
        boolean hasAfter = to - time > 3;
        return hasBefore || hasAfter
                ? Math.max(hasBefore ? median(from, time) : 0, hasAfter ? median(time + 1, to) : 0)
                : median(from, to);
    }

    private double median(long from, long to) {
        int count = (int) (to - from);
        for (int i = 0; i < count; i++) {
            sorted[i] = interval(from + i);
        }
        Arrays.sort(sorted, 0, count);
        return sorted[count / 2];
    }

    /** Returns how far the start of an interval lies from where its two neighbours would put it. */
    private double rowsOffGrid(long time) {
        double share = interval(time - 1) / (interval(time - 1) + interval(time));
        return share * (rowsIn(time - 1) + rowsIn(time)) - rowsIn(time - 1);
    }

    /** A stream that begins well after the file's first row, or ends well before its last, has a hole there. */
    private void addMargin(double fromSeconds, double toSeconds, long nearTime, long nextRow) {
        double reach = START_UP_SECONDS + (nearTime == 0 ? 0 : 2 * usualInterval(nearTime));
        if (toSeconds - fromSeconds > reach) {
            holes.add(
                    nextRow == 0 ? 0 : fromSeconds + reach,
                    nextRow == 0 ? toSeconds - reach : toSeconds,
                    nextRow,
                    0,
                    false);
        }
    }

    private double interval(long time) {
        return seconds[slot(time)] - seconds[slot(time - 1)];
    }

    private long rowsIn(long time) {
        return firstRows[slot(time)] - firstRows[slot(time - 1)];
    }

    private static int slot(long time) {
        return (int) time & (CAPACITY - 1);
    }
}
