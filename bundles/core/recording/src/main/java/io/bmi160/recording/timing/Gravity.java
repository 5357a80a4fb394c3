package io.bmi160.recording.timing;

/** Tells whether gravity has been taken out of a recording's acceleration, as a piezo sensor or a phone's "linear" one does. */
final class Gravity {
    private static final double MPS2 = 9.80665;
    /** Vibration cancels out within this time. */
    private static final long SPAN_NANOS = 500_000_000;

    private double sumX;
    private double sumY;
    private double sumZ;
    private long spanRows;
    private long spanStartNanos;
    private long rows;
    private long rowsInHeavySpans;
    private long rowsNearOneG;

    void add(long nanos, double x, double y, double z) {
        if (nanos - spanStartNanos >= SPAN_NANOS) {
            endSpan();
            spanStartNanos = nanos;
        }
        sumX += x;
        sumY += y;
        sumZ += z;
        spanRows++;
        double squareG = (x * x + y * y + z * z) / (MPS2 * MPS2);
        rowsNearOneG += squareG > 0.8 && squareG < 1.2 ? 1 : 0;
    }

    void endSpan() {
        rowsInHeavySpans += Math.sqrt(sumX * sumX + sumY * sumY + sumZ * sumZ) > spanRows * MPS2 / 2 ? spanRows : 0;
        rows += spanRows;
        spanRows = 0;
        sumX = 0;
        sumY = 0;
        sumZ = 0;
    }

    /** A push gives a few spans a mean. A spin takes it from all of them, but leaves the rows at 1 g. */
    boolean isMissing() {
        return rowsInHeavySpans < 0.1 * rows && rowsNearOneG < 0.75 * rows;
    }
}
