package io.bmi160.vibration.internal;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.baseline.Thresholds;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.settings.Bands;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Measure;
import io.bmi160.vibration.internal.window.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A status as readings. The levels of a flawed window are missing, except for a clipped one, which a flag marks. */
final class VibrationReadings {
    private static final String PREFIX = ConditionReadings.PREFIX;
    private static final ReadingSpec CLIPPED =
            ReadingSpec.flag(PREFIX + "clipped", "Whether the window is clipped, so that its levels are lower bounds");
    private static final ReadingSpec VELOCITY = ReadingSpec.measurement(
                    PREFIX + Quantity.VELOCITY.key(), "mm/s", "Velocity RMS of the strongest axis")
            .asHeadline("Vibration");
    private static final List<Level> LEVELS = levels();

    static final List<ReadingSpec> SPECS = Collections.unmodifiableList(Stream.of(
                    ConditionReadings.SPECS.stream(),
                    Stream.of(CLIPPED),
                    LEVELS.stream().map(level -> level.spec))
            .flatMap(specs -> specs)
            .collect(Collectors.toList()));

    /** Gives the reading of a window whose levels can be trusted. */
    private interface Source {
        Reading of(ReadingSpec spec, Window window, Status status, Thresholds thresholds);
    }

    /** A reading that comes from a window. */
    private static final class Level {
        final ReadingSpec spec;
        final Predicate<VibrationSettings> isOffered;
        final Source source;

        Level(ReadingSpec spec, Predicate<VibrationSettings> isOffered, Source source) {
            this.spec = spec;
            this.isOffered = isOffered;
            this.source = source;
        }
    }

    private VibrationReadings() {}

    static List<Reading> of(Monitor monitor) {
        Status status = monitor.status();
        Instant time = status.newest.map(Window::wallTime).orElseGet(Instant::now);
        List<Reading> readings = ConditionReadings.of(monitor, status, time);
        readings.add(status.newest
                .map(window -> Reading.of(CLIPPED, time, window.isClipped()))
                .orElseGet(() -> Reading.missing(CLIPPED, time, status.reason())));
        Optional<Window> trusted =
                status.newest.filter(window -> !window.flaw().isPresent() || (window.isClipped() && !window.isBlind()));
        Optional<Thresholds> thresholds = trusted.map(monitor::thresholds);
        String problem = status.newest.flatMap(Window::flaw).orElse(status.reason());
        VibrationSettings settings = monitor.settings();
        for (Level level : LEVELS) {
            if (level.isOffered.test(settings)) {
                readings.add(
                        trusted.isPresent()
                                ? level.source.of(level.spec, trusted.get(), status, thresholds.get())
                                : Reading.missing(level.spec, time, problem));
            }
        }
        return readings;
    }

    private static List<Level> levels() {
        List<Level> levels = new ArrayList<>();
        levels.add(new Level(
                VELOCITY,
                settings -> true,
                (spec, window, status, thresholds) -> value(spec, window, Quantity.VELOCITY.highestIn(window))
                        .withLimits(
                                limit(Condition.WARNING, Quantity.VELOCITY, window, thresholds),
                                limit(Condition.ALARM, Quantity.VELOCITY, window, thresholds))));
        levels.add(always(
                measurement(Quantity.ACCEL.key(), "m/s²", "Acceleration RMS of the strongest axis"),
                Quantity.ACCEL::highestIn));
        for (Quantity quantity : Quantity.OVERALL) {
            levels.add(threshold(Condition.WARNING, quantity));
            levels.add(threshold(Condition.ALARM, quantity));
        }
        IntStream.range(0, Measure.ORDERS).forEach(index -> levels.add(order(index)));
        levels.add(new Level(
                measurement(Quantity.HIGH.key(), "m/s²", "Acceleration RMS above 300 Hz, of the strongest axis"),
                settings -> settings.speeds.isPresent(),
                (spec, window, status, thresholds) -> valueOr(
                        spec, window, Quantity.HIGH.highestIn(window), "It takes a sample rate of 800 Hz or more.")));
        IntStream.range(0, Window.AXES.size()).forEach(axis -> {
            String name = Window.AXES.get(axis);
            for (Measure measure : Measure.values()) {
                levels.add(always(
                        measurement(name + "." + measure.key, measure.unit, measure.summary + " on " + name),
                        window -> measure.of(window.axes.get(axis))));
            }
            IntStream.range(0, Bands.MOST).forEach(band -> levels.add(band(axis, band)));
        });
        return levels;
    }

    private static Level always(ReadingSpec level, ToDoubleFunction<Window> getter) {
        return new Level(
                level,
                settings -> true,
                (spec, window, status, thresholds) -> value(spec, window, getter.applyAsDouble(window)));
    }

    private static Level threshold(Condition severity, Quantity quantity) {
        String summary =
                "The " + severity.name().toLowerCase(Locale.ROOT) + " threshold in force for the strongest axis";
        return new Level(
                measurement(quantity.thresholdKey(severity), quantity.unit, summary),
                settings -> true,
                (spec, window, status, thresholds) -> valueOr(
                        spec,
                        window,
                        limit(severity, quantity, window, thresholds),
                        "There is none. Run vibration --baseline, or set " + quantity.thresholdKey(severity) + "."));
    }

    private static Level order(int index) {
        String summary = "Velocity RMS at " + (index + 1) + " times the shaft's speed, of the strongest axis";
        return new Level(
                measurement(Measure.orderKey(index), "mm/s", summary),
                settings -> settings.speeds.isPresent(),
                (spec, window, status, thresholds) -> status.shaftRpm().isPresent()
                        ? valueOr(spec, window, window.highestOrderMmps(index), "It lies above half the sample rate.")
                        : Reading.missing(spec, window.wallTime(), status.whyNoSpeed()));
    }

    private static Level band(int axis, int band) {
        String name = Window.AXES.get(axis);
        return new Level(
                measurement(
                        name + "." + Measure.bandKey(band),
                        "m/s²",
                        "Acceleration RMS in band " + (band + 1) + " on " + name),
                settings -> band < settings.bands.list.size(),
                (spec, window, status, thresholds) -> band >= window.spec.bands.size()
                        ? Reading.missing(spec, window.wallTime(), "The bands have just changed.")
                        : valueOr(
                                spec,
                                window,
                                window.axes.get(axis).bandRmsMps2()[band],
                                window.spec
                                        .whyNoLevel(window.spec.bands.get(band))
                                        .orElse("")));
    }

    /** Each axis has its own thresholds, so this is the strongest axis's. */
    private static double limit(Condition severity, Quantity quantity, Window window, Thresholds thresholds) {
        int axis = window.axes.indexOf(Collections.max(window.axes, Comparator.comparingDouble(quantity::of)));
        return Numbers.rounded(thresholds.of(severity, axis, quantity));
    }

    private static ReadingSpec measurement(String name, String unit, String summary) {
        return ReadingSpec.measurement(PREFIX + name, unit, summary);
    }

    private static Reading value(ReadingSpec spec, Window window, double value) {
        return Reading.of(spec, window.wallTime(), Numbers.rounded(value));
    }

    private static Reading valueOr(ReadingSpec spec, Window window, double value, String whyNone) {
        return Double.isNaN(value) ? Reading.missing(spec, window.wallTime(), whyNone) : value(spec, window, value);
    }
}
