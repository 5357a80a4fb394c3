package io.bmi160.vibration.internal;

import static io.bmi160.vibration.internal.signal.Numbers.rounded;

import io.bmi160.kit.result.ResultValues;
import io.bmi160.vibration.AxisLevels;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.baseline.BaselineTable;
import io.bmi160.vibration.internal.baseline.Thresholds;
import io.bmi160.vibration.internal.condition.Diagnosis;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Measure;
import io.bmi160.vibration.internal.window.VelocitySpectrum;
import io.bmi160.vibration.internal.window.Window;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Results as the command and EventAdmin show them. */
final class ResultFormat {
    private ResultFormat() {}

    static Map<String, Object> marks(Window window) {
        Map<String, Object> marks = new LinkedHashMap<>();
        marks.put("lost", window.lost());
        marks.put("clipped", window.isClipped());
        marks.put("frozen", window.isFrozen());
        return marks;
    }

    static Map<String, Object> speedAndFinding(Status status) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("shaft.rpm", Optional.of(status.shaftRpm().orElse(0)).filter(rpm -> rpm > 0));
        values.put("finding", status.diagnosis.map(Diagnosis::word));
        values.put("finding.text", status.findingText());
        return values;
    }

    /** Returns EventAdmin's properties. What has no value is left out. */
    static Map<String, Object> flat(Status status, Window window) {
        Map<String, Object> values = outline(status, window);
        values.replaceAll((key, value) -> value instanceof Optional
                ? ((Optional<?>) value).map(Object.class::cast).orElse(Double.NaN)
                : value);
        values.put("run.hours", status.runHours());
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            String prefix = Window.AXES.get(axis) + ".";
            AxisLevels levels = window.axes.get(axis);
            for (Measure measure : Measure.values()) {
                values.put(prefix + measure.key, rounded(measure.of(levels)));
            }
            double[] bands = levels.bandRmsMps2();
            for (int band = 0; band < bands.length; band++) {
                values.put(prefix + Measure.bandKey(band), rounded(bands[band]));
            }
            if (window.spec.speeds.isPresent()) {
                double[] orders = orders(status, levels);
                for (int order = 0; order < orders.length; order++) {
                    values.put(prefix + Measure.orderKey(order), orders[order]);
                }
                values.put(prefix + Quantity.HIGH.key(), rounded(levels.highRmsMps2()));
            }
        }
        values.values().removeIf(value -> value instanceof Double && ((Double) value).isNaN());
        return values;
    }

    static Map<String, Object> json(Status status, Window window, boolean withSpectrum) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("time_s", ResultValues.seconds(window.wallTime()));
        row.putAll(underscored(outline(status, window)));
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            AxisLevels levels = window.axes.get(axis);
            Map<String, Object> values = new LinkedHashMap<>();
            for (Measure measure : Measure.values()) {
                values.put(measure.key, rounded(measure.of(levels)));
            }
            values.put("band.rms.mps2", roundedAll(levels.bandRmsMps2()));
            if (window.spec.speeds.isPresent()) {
                values.put("order.rms.mmps", orders(status, levels));
                values.put(Quantity.HIGH.key(), rounded(levels.highRmsMps2()));
            }
            if (withSpectrum) {
                values.put("spectrum.mps2", roundedAll(levels.spectrumMps2()));
            }
            row.put(Window.AXES.get(axis), underscored(values));
        }
        if (withSpectrum) {
            row.put("spectrum_step_hz", window.spectrumStepHz());
            row.put("velocity_spectrum_mmps", roundedAll(new VelocitySpectrum(window).mmps));
        }
        return row;
    }

    /** Returns a window for people. The notes are the same in each, so they may be left out. */
    static String text(Status status, Window window, boolean withSpectrum, boolean withNotes) {
        StringBuilder text = new StringBuilder(format(
                "%s  %s%s  %s%s  %s",
                window.wallTime().truncatedTo(ChronoUnit.MILLIS),
                status.condition(),
                status.standing().compareTo(Condition.OK) > 0 && status.standing() != status.condition()
                        ? " (" + status.standing() + " stands)"
                        : "",
                status.running().map(runs -> runs ? "running" : "stopped").orElse("no data"),
                status.shaftRpm().isPresent()
                        ? format(" at %.0f rpm", status.shaftRpm().getAsDouble())
                        : "",
                status.reason()));
        status.findingText().ifPresent(finding -> text.append(format("%n  %s", finding)));
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            AxisLevels levels = window.axes.get(axis);
            text.append(columns(
                    "%n  %s %7.3f m/s² RMS  peak %7.3f  crest %5.2f  kurtosis %5.2f %8.3f mm/s RMS %7.2f Hz  bands",
                    Window.AXES.get(axis),
                    levels.accelRmsMps2(),
                    levels.peakMps2(),
                    levels.crestFactor(),
                    levels.kurtosis(),
                    levels.velocityRmsMmps(),
                    levels.dominantHz()));
            for (double level : levels.bandRmsMps2()) {
                text.append(columns(" %6.3f", level));
            }
        }
        if (status.shaftRpm().isPresent()) {
            text.append(format("%n  Orders"));
            for (int order = 0; order < Measure.ORDERS; order++) {
                text.append(columns("  %d× %.3f", order + 1, window.highestOrderMmps(order)));
            }
            text.append(columns(" mm/s RMS  above 300 Hz %.3f m/s² RMS", Quantity.HIGH.highestIn(window)));
        }
        if (withNotes) {
            text.append(format(
                    "%n  Velocity and frequency are of %.1f to %.1f Hz.", window.bandLowHz(), window.bandHighHz()));
            window.spec.notes().forEach(note -> text.append(format("%n  %s", note)));
        }
        return withSpectrum ? text + spectrumTable(window) : text.toString();
    }

    /** Sums up what {@code --baseline} learned, by the newest baseline's strongest axis and its thresholds. */
    static String learned(BaselineTable table, Optional<Thresholds> thresholds) {
        Baseline newest = table.newest().get();
        int axis = IntStream.range(0, Window.AXES.size())
                .boxed()
                .max(Comparator.comparingDouble(one -> newest.level(one, Quantity.VELOCITY)))
                .get();
        String speeds = table.speedsRpm().stream().map(String::valueOf).collect(Collectors.joining(", "));
        return format(
                "The baseline is learned%s the velocity RMS on %s is %.2f mm/s%s.",
                newest.hasSpeed() ? " for " + speeds + " rpm. At " + Numbers.rpm(newest.shaftHz) : ", and",
                Window.AXES.get(axis),
                newest.level(axis, Quantity.VELOCITY),
                thresholds
                        .filter(limits -> limits.fittingBaseline().isPresent())
                        .map(limits -> format(
                                ". It warns at %.2f and alarms at %.2f mm/s",
                                limits.of(Condition.WARNING, axis, Quantity.VELOCITY),
                                limits.of(Condition.ALARM, axis, Quantity.VELOCITY)))
                        .orElse(""));
    }

    static Map<String, Object> underscored(Map<String, ?> values) {
        Map<String, Object> renamed = new LinkedHashMap<>();
        values.forEach((key, value) -> renamed.put(key.replace('.', '_'), value));
        return renamed;
    }

    private static String spectrumTable(Window window) {
        double[] x = window.x().spectrumMps2();
        double[] y = window.y().spectrumMps2();
        double[] z = window.z().spectrumMps2();
        double[] mmps = new VelocitySpectrum(window).mmps;
        StringBuilder table = new StringBuilder(format("%n%10s %9s %9s %9s %9s", "Hz", "x", "y", "z", "mm/s"));
        for (int line = 0; line < x.length; line++) {
            table.append(format(
                    "%n%10.3f %9.5f %9.5f %9.5f %9.5f",
                    line * window.spectrumStepHz(), x[line], y[line], z[line], mmps[line]));
        }
        return table.toString();
    }

    private static Map<String, Object> outline(Status status, Window window) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("condition", status.condition().name());
        values.put("standing", status.standing().name());
        values.put("reason", status.reason());
        values.put("running", status.running());
        values.putAll(speedAndFinding(status));
        values.putAll(marks(window));
        values.put("duration.s", rounded(window.durationSeconds()));
        values.put("rate.hz", rounded(window.rateHz()));
        values.put("band.low.hz", window.bandLowHz());
        values.put("band.high.hz", rounded(window.bandHighHz()));
        values.put("note", String.join(" ", window.spec.notes()));
        return values;
    }

    /** What a stopped machine's sensor feels is not its shaft. */
    private static double[] orders(Status status, AxisLevels levels) {
        return Arrays.stream(levels.orderRmsMmps())
                .map(mmps -> status.shaftRpm().isPresent() ? rounded(mmps) : Double.NaN)
                .toArray();
    }

    private static double[] roundedAll(double[] values) {
        return Arrays.stream(values).map(Numbers::rounded).toArray();
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Shows a dash for what has no value, such as the kurtosis of a constant. */
    private static String columns(String pattern, Object... values) {
        return format(pattern, values).replace("NaN", "  -");
    }
}
