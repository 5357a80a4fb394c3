package io.bmi160.attitude.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.attitude.Attitude;
import io.bmi160.kit.part.ResultFeed;
import io.bmi160.kit.result.BatchTimes;
import io.bmi160.kit.result.ResultValues;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Prints the monitor's attitudes that lie within a command's stream. */
final class RowPrinter implements ResultFeed.Receiver<Row> {
    private static final int ANGLE_WIDTH = 8;

    private final Invocation invocation;
    private final Monitor monitor;
    private final Decimator decimator;

    private long startNanos = Long.MAX_VALUE;
    private long lostRows;
    private boolean hasPrinted;

    RowPrinter(Invocation invocation, Monitor monitor, Decimator decimator) {
        this.invocation = invocation;
        this.monitor = monitor;
        this.decimator = decimator;
    }

    @Override
    public void onBatch(SampleBatch batch) throws CommandException {
        startNanos = Math.min(startNanos, BatchTimes.oldestNanos(batch));
        Optional<String> idle = batch.accel().nominalRateHz() == 0 ? monitor.whyIdle() : Optional.empty();
        if (idle.isPresent()) {
            throw CommandException.failed(idle.get());
        }
    }

    @Override
    public void take(Row row, long lostBefore) {
        lostRows += lostBefore;
        if (row.attitude.timeNanos() >= startNanos && decimator.isDue(row.attitude.timeNanos())) {
            print(row);
        }
    }

    boolean hasPrinted() {
        return hasPrinted;
    }

    private void print(Row row) {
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

    private String text(BigDecimal seconds, Row row) {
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
}
