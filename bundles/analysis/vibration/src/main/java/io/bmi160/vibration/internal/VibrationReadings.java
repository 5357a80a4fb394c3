package io.bmi160.vibration.internal;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.vibration.Condition;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A status as readings. The levels of a flawed window are missing, except for a clipped one, which a flag marks. */
final class VibrationReadings {
    private static final String PREFIX = "vibration.";
    private static final ReadingSpec CONDITION = ReadingSpec.text(PREFIX + "condition", "OK, WARNING, ALARM or UNKNOWN")
            .asHeadline("Machine");
    private static final ReadingSpec STANDING =
            ReadingSpec.text(PREFIX + "standing", "The last verdict, which outlasts missing data");
    private static final ReadingSpec REASON = ReadingSpec.text(PREFIX + "reason", "Why the condition is what it is");
    private static final ReadingSpec RUNNING =
            ReadingSpec.flag(PREFIX + "running", "Whether the machine runs; missing when the data cannot tell");
    private static final ReadingSpec CLIPPED =
            ReadingSpec.flag(PREFIX + "clipped", "Whether the window is clipped, so that its levels are lower bounds");
    private static final ReadingSpec HOURS =
            ReadingSpec.measurement(PREFIX + "run.hours", "h", "How long it has been seen running");
    private static final ReadingSpec STORAGE =
            ReadingSpec.text(PREFIX + "storage.problem", "What is wrong with the stored hours and verdict; else empty");
    private static final ReadingSpec VELOCITY = ReadingSpec.measurement(
                    PREFIX + Quantity.VELOCITY.key(), "mm/s", "Velocity RMS of the strongest axis")
            .asHeadline("Vibration");
    private static final ReadingSpec ACCEL =
            ReadingSpec.measurement(PREFIX + Quantity.ACCEL.key(), "m/s²", "Acceleration RMS of the strongest axis");

    private static final List<Level> LEVELS = levels();

    static final List<ReadingSpec> SPECS = Collections.unmodifiableList(Stream.concat(
                    Stream.of(CONDITION, STANDING, REASON, RUNNING, HOURS, STORAGE, CLIPPED),
                    LEVELS.stream().map(level -> level.spec))
            .collect(Collectors.toList()));

    /** A reading that comes from a window. */
    private static final class Level {
        static final int NO_BAND = -1;

        final ReadingSpec spec;
        final int band;
        final ToDoubleFunction<Window> value;

        Level(ReadingSpec spec, int band, ToDoubleFunction<Window> value) {
            this.spec = spec;
            this.band = band;
            this.value = value;
        }

        Reading of(Window window, Monitor monitor) {
            Optional<String> problem = window.isClipped() && !window.isBlind() ? Optional.empty() : window.flaw();
            if (!problem.isPresent() && band != NO_BAND) {
                problem = window.spec.whyNoLevel(window.spec.bands.get(band));
            }
            if (problem.isPresent()) {
                return Reading.missing(spec, window.wallTime(), problem.get());
            }
            Reading reading = Reading.of(spec, window.wallTime(), ResultFormat.rounded(value.applyAsDouble(window)));
            return spec.equals(VELOCITY) ? withLimits(reading, window, monitor.thresholds(window)) : reading;
        }
    }

    private VibrationReadings() {}

    static List<Reading> of(Monitor monitor) {
        Status status = monitor.status();
        Instant time = status.newest.map(Window::wallTime).orElseGet(Instant::now);
        List<Reading> readings = new ArrayList<>();
        readings.add(Reading.of(CONDITION, time, status.condition().name()));
        readings.add(Reading.of(STANDING, time, status.standing().name()));
        readings.add(Reading.of(REASON, time, status.reason()));
        readings.add(status.running()
                .map(running -> Reading.of(RUNNING, time, running))
                .orElseGet(() -> Reading.missing(RUNNING, time, status.reason())));
        readings.add(Reading.of(HOURS, time, status.runHours()));
        readings.add(Reading.of(STORAGE, time, status.storageProblem().orElse("")));
        readings.add(status.newest
                .map(window -> Reading.of(CLIPPED, time, window.isClipped()))
                .orElseGet(() -> Reading.missing(CLIPPED, time, status.reason())));
        int bands = status.newest
                .map(window -> window.spec.bands)
                .orElse(monitor.settings().bands.list)
                .size();
        for (Level level : LEVELS) {
            if (level.band < bands) {
                readings.add(status.newest
                        .map(window -> level.of(window, monitor))
                        .orElseGet(() -> Reading.missing(level.spec, time, status.reason())));
            }
        }
        return readings;
    }

    static SpectrumReading spectrum(Status status) {
        if (!status.newest.isPresent()) {
            return SpectrumReading.missing(status.reason());
        }
        Window window = status.newest.get();
        Map<String, double[]> axes = new LinkedHashMap<>();
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            axes.put(Window.AXES.get(axis), window.axes.get(axis).spectrumMps2());
        }
        SpectrumReading spectrum = SpectrumReading.of(window.spectrumStepHz(), "m/s² RMS", axes);
        return window.flaw().map(spectrum::flawed).orElse(spectrum);
    }

    /** Each axis has its own thresholds, so these are the strongest axis's. */
    private static Reading withLimits(Reading velocity, Window window, Thresholds thresholds) {
        int axis = window.axes.indexOf(Collections.max(window.axes, Comparator.comparingDouble(Quantity.VELOCITY::of)));
        return velocity.withLimits(
                ResultFormat.rounded(thresholds.of(Condition.WARNING, axis, Quantity.VELOCITY)),
                ResultFormat.rounded(thresholds.of(Condition.ALARM, axis, Quantity.VELOCITY)));
    }

    private static List<Level> levels() {
        List<Level> levels = new ArrayList<>();
        levels.add(new Level(VELOCITY, Level.NO_BAND, Quantity.VELOCITY::highestIn));
        levels.add(new Level(ACCEL, Level.NO_BAND, Quantity.ACCEL::highestIn));
        IntStream.range(0, Window.AXES.size()).forEach(axis -> {
            String name = Window.AXES.get(axis);
            for (Measure measure : Measure.values()) {
                ReadingSpec spec = ReadingSpec.measurement(
                        PREFIX + name + "." + measure.key, measure.unit, measure.summary + " on " + name);
                levels.add(new Level(spec, Level.NO_BAND, window -> measure.of(window.axes.get(axis))));
            }
            IntStream.range(0, Bands.MOST).forEach(band -> {
                ReadingSpec spec = ReadingSpec.measurement(
                        PREFIX + name + "." + Measure.bandKey(band),
                        "m/s²",
                        "Acceleration RMS in band " + (band + 1) + " on " + name);
                levels.add(new Level(spec, band, window -> window.axes.get(axis).bandRmsMps2()[band]));
            });
        });
        return levels;
    }
}
