package io.bmi160.shock.internal;

import io.bmi160.kit.result.ResultValues;
import io.bmi160.shock.Capture;
import io.bmi160.shock.Cut;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A capture's figures, held as they are stored, so that they are the same after a restart. Immutable. */
final class Summary implements Capture {
    static final int FORMAT_VERSION = 1;

    private static final String TIME = "time";
    private static final String TRIGGER = "trigger";
    private static final String PEAK = "peak.mps2";
    private static final String PEAK_OFFSET = "peak.offset.s";
    private static final String DURATION = "duration.s";
    private static final String DELTA_V = "delta.v.mps";
    private static final String BEFORE = "before.s";
    private static final String AFTER = "after.s";
    private static final String CLIPPED = "clipped";
    private static final String LOST = "lost";
    private static final String CUT_SHORT = "cut.short";
    private static final String DOUBTFUL = "doubtful";
    /** Release 1.0 did not store it. */
    private static final String SEVERITY = "severity.mps2";

    private static final String[] COLUMNS = {
        TIME, TRIGGER, PEAK, DURATION, DELTA_V, PEAK_OFFSET, BEFORE, AFTER, DOUBTFUL, CLIPPED, LOST, CUT_SHORT, SEVERITY
    };

    /** Of the first trigger, on the samples' clock, which means nothing after a restart. */
    final long timeNanos;

    final Map<String, String> stored;
    private final @Nullable Path file;
    private final @Nullable String problem;

    private Summary(long timeNanos, Map<String, String> stored, @Nullable Path file, @Nullable String problem) {
        this.timeNanos = timeNanos;
        this.stored = stored;
        this.file = file;
        this.problem = problem;
    }

    static Summary of(SampleHistory slice, long triggerNanos, String trigger, @Nullable Cut cut, boolean lacksGravity) {
        Pulse pulse = new Pulse(slice.accel(), lacksGravity);
        long lost = slice.lost();
        Map<String, String> stored = new LinkedHashMap<>();
        stored.put(
                TIME,
                Instant.ofEpochSecond(0, triggerNanos + slice.wallOffsetNanos).toString());
        stored.put(TRIGGER, trigger);
        stored.put(PEAK, rounded(pulse.peakMps2, 3));
        stored.put(PEAK_OFFSET, rounded((pulse.peakNanos - triggerNanos) / 1e9, 6));
        stored.put(DURATION, rounded(pulse.durationSeconds, 6));
        stored.put(DELTA_V, rounded(pulse.deltaVMps, 4));
        stored.put(BEFORE, rounded(Math.max(0, triggerNanos - slice.accel().timeNanos(0)) / 1e9, 6));
        stored.put(AFTER, rounded((slice.newestNanos() - triggerNanos) / 1e9, 6));
        stored.put(CLIPPED, String.valueOf(pulse.clipped));
        stored.put(LOST, String.valueOf(lost));
        stored.put(CUT_SHORT, cut == null ? "" : cut.name());
        stored.put(DOUBTFUL, String.valueOf(pulse.clipped || lost > 0 || cut != null || !pulse.resolved));
        stored.put(SEVERITY, rounded(Severity.mps2(pulse, slice.accel()), 3));
        return new Summary(triggerNanos, stored, null, null);
    }

    /** Throws an unchecked exception now, rather than later, for a value that makes no sense. */
    static Summary read(Map<String, String> stored, Path file) {
        Summary summary = new Summary(0, stored, file, null);
        summary.row();
        return summary;
    }

    /** Reads a {@link #line()}, of a capture whose recording is gone. */
    static Summary parse(String line) {
        String[] cells = line.split(",", -1);
        Map<String, String> stored = new LinkedHashMap<>();
        for (int i = 0; i < COLUMNS.length; i++) {
            stored.put(COLUMNS[i], cells[i]);
        }
        return new Summary(0, stored, null, "Only its figures are kept.");
    }

    /** Returns the stored values with commas between them. None holds a comma. */
    String line() {
        return Arrays.stream(COLUMNS).map(this::text).collect(Collectors.joining(","));
    }

    double severityMps2() {
        return number(SEVERITY).orElseGet(() -> peakMps2() * (isClipped() ? Severity.CLIPPED_FACTOR : 1));
    }

    Summary storedAs(Path recording) {
        return new Summary(timeNanos, stored, recording, null);
    }

    Summary unstoredFor(String reason) {
        return new Summary(timeNanos, stored, null, reason);
    }

    /** Returns the figures and marks that there are. */
    Map<String, Object> figures() {
        Map<String, Object> figures = new LinkedHashMap<>();
        everyFigure().forEach((name, value) -> value.ifPresent(present -> figures.put(name, present)));
        return figures;
    }

    /** Returns those with the recording, or with why there is none. */
    Map<String, Object> details() {
        Map<String, Object> details = figures();
        file().ifPresent(recording -> details.put("file", recording.toString()));
        problem().ifPresent(reason -> details.put("problem", reason));
        return details;
    }

    /** Returns a command's line, which always has the same keys. */
    Map<String, Object> row() {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("time_s", ResultValues.seconds(wallTime()));
        everyFigure().forEach((name, value) -> row.put(name.replace('.', '_'), value));
        row.put("file", file().map(Path::toString));
        row.put("problem", problem());
        return row;
    }

    @Override
    public Instant wallTime() {
        return Instant.parse(text(TIME));
    }

    @Override
    public String trigger() {
        return text(TRIGGER);
    }

    @Override
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    @Override
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public double beforeSeconds() {
        return Double.parseDouble(text(BEFORE));
    }

    @Override
    public double afterSeconds() {
        return Double.parseDouble(text(AFTER));
    }

    @Override
    public double peakMps2() {
        return Double.parseDouble(text(PEAK));
    }

    @Override
    public double peakOffsetSeconds() {
        return Double.parseDouble(text(PEAK_OFFSET));
    }

    @Override
    public OptionalDouble durationSeconds() {
        return number(DURATION).map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }

    @Override
    public OptionalDouble deltaVMps() {
        return number(DELTA_V).map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }

    @Override
    public boolean isClipped() {
        return Boolean.parseBoolean(text(CLIPPED));
    }

    @Override
    public long lost() {
        return Long.parseLong(text(LOST));
    }

    @Override
    public Optional<Cut> cutShort() {
        return text(CUT_SHORT).isEmpty() ? Optional.empty() : Optional.of(Cut.valueOf(text(CUT_SHORT)));
    }

    @Override
    public boolean isDoubtful() {
        return Boolean.parseBoolean(text(DOUBTFUL));
    }

    @Override
    public String toString() {
        return wallTime() + " " + figures();
    }

    private Map<String, Optional<?>> everyFigure() {
        Map<String, Optional<?>> figures = new LinkedHashMap<>();
        figures.put(TRIGGER, Optional.of(trigger()));
        for (String name : new String[] {PEAK, DURATION, DELTA_V, PEAK_OFFSET, BEFORE, AFTER}) {
            figures.put(name, number(name));
        }
        figures.put(DOUBTFUL, Optional.of(isDoubtful()));
        figures.put(CLIPPED, Optional.of(isClipped()));
        figures.put(LOST, Optional.of(lost()));
        figures.put(CUT_SHORT, cutShort().map(Cut::name));
        figures.put(SEVERITY, Optional.of(severityMps2()));
        return figures;
    }

    private String text(String name) {
        return stored.getOrDefault(name, "");
    }

    private Optional<Double> number(String name) {
        return text(name).isEmpty() ? Optional.empty() : Optional.of(Double.valueOf(text(name)));
    }

    private static String rounded(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "";
    }
}
