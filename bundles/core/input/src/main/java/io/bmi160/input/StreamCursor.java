package io.bmi160.input;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.recording.timing.Holes;
import io.bmi160.recording.timing.StreamRows;
import io.bmi160.runtime.delivery.StreamBuffer;
import java.math.BigDecimal;
import java.math.MathContext;

/** Moves one stream's rows into its share of a batch. */
final class StreamCursor {
    static final long END = Long.MAX_VALUE;

    /** How far a chip's clock may be off. */
    private static final double CLOCK_TOLERANCE = 0.03;

    private static final double ROUNDING_TOLERANCE = 0.01;

    final StreamRows rows;
    private final StreamBuffer buffer;
    private long row;
    private long lastSteadyRow;

    /** A stream with a single row counts as one that has a row for the length of the recording. */
    StreamCursor(StreamRows rows, StreamBuffer buffer, long durationNanos) {
        this.rows = rows;
        this.buffer = buffer;
        buffer.range = Double.POSITIVE_INFINITY;
        buffer.delayNanos = 0;
        setRate(rows.stream.rateHz() > 0 ? rows.stream.rateHzAt(0) : 1e9 / durationNanos);
        lastSteadyRow = rows.stream.lastSteadyRow(0);
    }

    /**
     * Returns the rate that was probably set, so that two recordings of one logger have the same although their clocks
     * differ: a BMI160's rate if one is near, and otherwise a round number.
     */
    static double nominalHz(double rateHz) {
        double chipHz = 100 * Math.pow(2, Math.rint(Math.log(rateHz / 100) / Math.log(2)));
        if (Math.abs(rateHz / chipHz - 1) <= CLOCK_TOLERANCE) {
            return chipHz;
        }
        double roundHz = rounded(rateHz, 2);
        return Math.abs(rateHz / roundHz - 1) <= ROUNDING_TOLERANCE ? roundHz : rounded(rateHz, 3);
    }

    void beginBatch() {
        buffer.resize(0);
        buffer.gap = Gap.NONE;
    }

    /** Returns the next row's time, or {@link #END}. */
    long nextNanos() {
        return rows.loadUpTo(row) == row ? rows.nanos(row) : END;
    }

    /** Returns whether the next row follows a hole, or has another rate or other tagged pins. */
    boolean isAtChange() {
        return row > lastSteadyRow || nextTaggedPins() != buffer.taggedPins;
    }

    int nextTaggedPins() {
        return rows.taggedPins(row);
    }

    void take() {
        if (row > lastSteadyRow) {
            Holes holes = rows.stream.holes();
            buffer.gap = holes.isCountedBefore(row)
                    ? Gap.exact(holes.missingBefore(row), LossCause.NOT_RECORDED)
                    : Gap.estimated(holes.missingBefore(row), LossCause.NOT_RECORDED);
            setRate(rows.stream.rateHzAt(row));
            lastSteadyRow = rows.stream.lastSteadyRow(row);
        }
        int index = buffer.size();
        buffer.resize(index + 1);
        buffer.timesNanos[index] = rows.nanos(row);
        buffer.tags[index] = (byte) rows.tags(row);
        for (int axis = 0; axis < 3; axis++) {
            buffer.xyz[3 * index + axis] = rows.value(row, axis);
        }
        row++;
    }

    private void setRate(double rateHz) {
        if (rateHz > 0 && rateHz != buffer.rateHz) {
            buffer.rateHz = rateHz;
            buffer.nominalRateHz = nominalHz(rateHz);
        }
    }

    private static double rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }
}
