package io.bmi160.attitude.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.attitude.Attitude;
import io.bmi160.support.result.ResultValues;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints the monitor's attitudes that lie within a command's stream. */
final class RowPrinter implements SampleHandler {
    private static final int ANGLE_WIDTH = 8;

    private final Invocation invocation;
    private final Monitor monitor;
    private final Tap tap;
    private final Pace pace;

    private long startNanos = Long.MAX_VALUE;
    private long nextNumber;
    private long lostRows;
    private boolean hasPrinted;

    RowPrinter(Invocation invocation, Monitor monitor, Tap tap, Pace pace) {
        this.invocation = invocation;
        this.monitor = monitor;
        this.tap = tap;
        this.pace = pace;
    }

    @Override
    public void onSamples(SampleBatch batch, long untilNanos) throws IOException {
        startNanos = Math.min(startNanos, Math.min(oldestNanos(batch.accel()), oldestNanos(batch.gyro())));
        for (Tap.Row row : rowsOf(batch)) {
            long nanos = row.attitude.timeNanos();
            lostRows += row.number - nextNumber;
            nextNumber = row.number + 1;
            if (nanos >= startNanos && nanos < untilNanos && pace.isDue(nanos)) {
                print(row);
            }
        }
        if (tap.isClosed()) {
            throw new IOException(
                    "The configuration of " + AttitudeMetatype.PID + " was removed, or its bundle stopped.");
        }
        if (batch.accel().nominalRateHz() == 0 && monitor.whyIdle().isPresent()) {
            throw new IOException(monitor.whyIdle().orElse("The accelerometer was turned off."));
        }
    }

    boolean hasPrinted() {
        return hasPrinted;
    }

    private List<Tap.Row> rowsOf(SampleBatch batch) throws InterruptedIOException {
        try {
            return tap.takeThrough(batch);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The sensor's driver was stopped.");
        }
    }

    private void print(Tap.Row row) {
        BigDecimal seconds = ResultValues.seconds(row.attitude.wallTime());
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("time_s", seconds);
        for (Field field : Field.ALL) {
            result.put(field.jsonKey, field.value.apply(row.attitude));
        }
        result.put("condition", row.condition);
        if (lostRows > 0) {
            result.put("lost_before", lostRows);
        }
        invocation.print(result, text(seconds, row));
        lostRows = 0;
        hasPrinted = true;
    }

    private String text(BigDecimal seconds, Tap.Row row) {
        Attitude attitude = row.attitude;
        StringBuilder line = new StringBuilder(seconds.toPlainString());
        appendAngle(line, "tilt", attitude.tiltDeg());
        appendAngle(line, "roll", attitude.rollDeg());
        appendAngle(line, "pitch", attitude.pitchDeg());
        attitude.headingDeg().ifPresent(degrees -> appendAngle(line, "heading", degrees < 359.995 ? degrees : 0));
        boolean isRawHeading = attitude.headingDeg().isPresent() && !attitude.isMagCalibrated();
        return line.append("  ")
                .append(row.condition)
                .append(attitude.isSettling() ? ", settling" : "")
                .append(attitude.hasGap() ? ", gap" : "")
                .append(attitude.isClipped() ? ", clipped" : "")
                .append(attitude.isMagDisturbed() ? ", mag disturbed" : "")
                .append(isRawHeading ? ", mag uncalibrated" : "")
                .append(lostRows > 0 ? ", " + lostRows + " lines lost" : "")
                .toString();
    }

    /** {@code String.format} would take longer than the filter. */
    private static void appendAngle(StringBuilder line, String name, double degrees) {
        String number = BigDecimal.valueOf(Math.round(degrees * 100), 2).toPlainString();
        line.append("  ").append(name);
        for (int width = number.length(); width < ANGLE_WIDTH; width++) {
            line.append(' ');
        }
        line.append(number);
    }

    private static long oldestNanos(Samples samples) {
        return samples.size() == 0 ? Long.MAX_VALUE : samples.timeNanos(0);
    }
}
