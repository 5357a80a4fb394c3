package io.bmi160.vibration.internal.baseline;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.StoredFields;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Setup;
import io.bmi160.vibration.internal.window.VelocitySpectrum;
import io.bmi160.vibration.internal.window.Window;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The levels of a healthy run, with the setup and perhaps the speed for which they hold. Immutable. */
public final class Baseline {
    public static final int FEWEST_WINDOWS = 2;

    private static final String TIME = "time.s";
    private static final String DURATION = "duration.s";
    private static final String TONE = "tone.hz";
    private static final String SPEED = "shaft.rpm";
    private static final String SPECTRUM = "spectrum.db";
    /** A healthy machine's levels stay within this factor of their means. */
    private static final double USUAL_RATIO = 1.3;

    private static final double FAR_RATIO = 3;
    /** A part of the vibration counts as at least this share of the whole, or a trifle would double it. */
    private static final double LEAST_SHARE_OF_WHOLE = 0.1;

    public final Setup setup;
    /** NaN for one that is held against every speed. */
    public final double shaftHz;

    public final double durationSeconds;
    public final SpectrumOutline spectrum;
    private final double timeSeconds;
    /** The lowest of the machine's main tones, or NaN. */
    private final double toneHz;
    /** By quantity and axis; NaN where there is none. */
    private final double[][] levels = new double[Quantity.values().length][Window.AXES.size()];

    private interface LevelSource {
        double of(int axis, Quantity quantity);
    }

    private Baseline(
            Setup setup,
            double timeSeconds,
            double durationSeconds,
            double shaftHz,
            double toneHz,
            SpectrumOutline spectrum,
            LevelSource source) {
        this.setup = setup;
        this.timeSeconds = timeSeconds;
        this.durationSeconds = durationSeconds;
        this.shaftHz = shaftHz;
        this.toneHz = hasSpeed() ? shaftHz : toneHz;
        this.spectrum = spectrum;
        for (Quantity quantity : Quantity.values()) {
            boolean isKept = hasSpeed() || quantity.isOverall();
            Arrays.setAll(levels[quantity.ordinal()], axis -> isKept ? source.of(axis, quantity) : Double.NaN);
        }
    }

    public static Baseline of(Window window) {
        return new Baseline(
                window.setup,
                (double) window.wallTime().getEpochSecond(),
                window.durationSeconds(),
                window.shaft.hz,
                Double.NaN,
                SpectrumOutline.of(new VelocitySpectrum(window)),
                (axis, quantity) -> quantity.of(window.axes.get(axis)));
    }

    static String key(int axis, Quantity quantity) {
        return Window.AXES.get(axis) + "." + quantity.key();
    }

    /** Reads the keys that begin with a prefix. */
    static Baseline parse(StoredFields fields, String prefix) {
        ToDoubleFunction<String> required = key -> fields.number(prefix + key);
        ToDoubleFunction<String> optional =
                key -> fields.optional(prefix + key).isPresent() ? required.applyAsDouble(key) : Double.NaN;
        Stream.of(Setup.RATE, Setup.LOW, Setup.HIGH).forEach(key -> fields.number(prefix + key));
        double shaftHz = optional.applyAsDouble(SPEED) / 60;
        if (shaftHz <= 0) {
            throw new IllegalArgumentException("has no speed for " + prefix + SPEED);
        }
        return new Baseline(
                new Setup(fields.all(), prefix),
                required.applyAsDouble(TIME),
                required.applyAsDouble(DURATION),
                shaftHz,
                optional.applyAsDouble(TONE),
                fields.optional(prefix + SPECTRUM).map(SpectrumOutline::parse).orElse(SpectrumOutline.NONE),
                (axis, quantity) -> (quantity.isOverall() ? required : optional).applyAsDouble(key(axis, quantity)));
    }

    public Map<String, String> content(String prefix) {
        Map<String, String> content = setup.content(prefix);
        numbers().forEach((key, value) -> content.put(prefix + key, ConfigValues.format(value)));
        if (!spectrum.isEmpty()) {
            content.put(prefix + SPECTRUM, spectrum.toString());
        }
        return content;
    }

    /** Returns all that is stored but the spectrum, with numbers as numbers. */
    public Map<String, Object> values() {
        Map<String, Object> all = new LinkedHashMap<>(numbers());
        setup.content("")
                .forEach((key, text) ->
                        all.put(key, Double.isNaN(Numbers.parse(text)) ? text : (Object) Numbers.parse(text)));
        return all;
    }

    /** Returns a short text that differs for each baseline, and is the same after a restart. */
    public String id() {
        return (long) timeSeconds + "-"
                + Integer.toHexString(numbers().toString().hashCode());
    }

    Baseline withSetup(Setup known) {
        return new Baseline(known, timeSeconds, durationSeconds, shaftHz, toneHz, spectrum, this::level);
    }

    public Baseline withTone(double hz) {
        return new Baseline(setup, timeSeconds, durationSeconds, shaftHz, hz, spectrum, this::level);
    }

    /** Returns what the same unbalance would give at another speed. One without a speed stays as it is. */
    public Baseline at(double hz) {
        double ratio = hasSpeed() ? hz / shaftHz : 1;
        return new Baseline(
                setup,
                timeSeconds,
                durationSeconds,
                shaftHz * ratio,
                toneHz,
                spectrum.faster(ratio),
                (axis, quantity) -> level(axis, quantity) * Math.pow(ratio, quantity.speedExponent));
    }

    /** Returns the mean of this and a later run, by their lengths, at this one's speed. */
    public Baseline plus(Baseline later) {
        double seconds = durationSeconds + later.durationSeconds;
        return mixedWith(later.at(shaftHz), later.durationSeconds / seconds, seconds);
    }

    /** Returns the baseline for a speed between this one's and a faster one's. */
    Baseline between(Baseline faster, double hz) {
        double share = Math.log(hz / shaftHz) / Math.log(faster.shaftHz / shaftHz);
        return at(hz).mixedWith(faster.at(hz), share, Math.min(durationSeconds, faster.durationSeconds));
    }

    /** Returns this with each level raised to the other's, and without a spectrum. */
    Baseline atLeast(Baseline other) {
        return withLevels(
                SpectrumOutline.NONE, (axis, quantity) -> Math.max(level(axis, quantity), other.level(axis, quantity)));
    }

    /** Returns this with each level cut to so many times the other's. */
    public Baseline atMost(double factor, Baseline other) {
        return withLevels(
                spectrum, (axis, quantity) -> Math.min(level(axis, quantity), factor * other.level(axis, quantity)));
    }

    public boolean hasSpeed() {
        return !Double.isNaN(shaftHz);
    }

    /** Returns the lowest of the machine's main tones, or NaN. */
    public double toneHz() {
        return toneHz;
    }

    public double level(int axis, Quantity quantity) {
        return levels[quantity.ordinal()][axis];
    }

    /** Returns the level of all axes together, as the factors multiply it. */
    public double total(Quantity quantity) {
        double total = Math.hypot(level(0, quantity), Math.hypot(level(1, quantity), level(2, quantity)));
        return quantity.isOverall() ? total : Math.max(total, LEAST_SHARE_OF_WHOLE * total(quantity.overall()));
    }

    /** Returns the level that the factors multiply. */
    public double reference(int axis, Quantity quantity) {
        double reference = Math.max(level(axis, quantity), quantity.leastShareOfStrongestAxis * highest(quantity));
        return quantity.isOverall()
                ? reference
                : Math.max(reference, LEAST_SHARE_OF_WHOLE * highest(quantity.overall()));
    }

    /** Returns whether a level stands above the noise and the rest of the vibration, so that any growth would show. */
    public boolean resolves(Quantity quantity) {
        return highest(quantity) >= Math.max(quantity.noiseMargin, LEAST_SHARE_OF_WHOLE * highest(quantity.overall()));
    }

    /** At another speed, velocity and acceleration cannot both be as they were. */
    public boolean resembles(Window window) {
        double leastMps2 = Quantity.ACCEL.leastShareOfStrongestAxis * Quantity.ACCEL.highestIn(window);
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            if (!isUsual(Math.max(leastMps2, window.axes.get(axis).accelRmsMps2()) / reference(axis, Quantity.ACCEL))) {
                return false;
            }
        }
        return isUsual(Quantity.VELOCITY.totalIn(window) / total(Quantity.VELOCITY));
    }

    /** Returns whether a level is no higher than a healthy machine's usually gets. */
    public boolean allows(Window window, Quantity quantity) {
        return quantity.totalIn(window) < USUAL_RATIO * total(quantity);
    }

    /** Returns whether any level is higher than a healthy machine's usually gets. */
    public boolean isExceededBy(Window window) {
        return Stream.of(Quantity.values())
                .anyMatch(quantity -> quantity.totalIn(window) >= USUAL_RATIO * total(quantity));
    }

    public boolean isFarAbove(Window window, Quantity quantity) {
        return total(quantity) > FAR_RATIO * quantity.totalIn(window);
    }

    private Baseline withLevels(SpectrumOutline outline, LevelSource source) {
        return new Baseline(setup, timeSeconds, durationSeconds, shaftHz, toneHz, outline, source);
    }

    private Baseline mixedWith(Baseline other, double itsShare, double seconds) {
        return new Baseline(
                other.setup,
                other.timeSeconds,
                seconds,
                shaftHz,
                toneHz,
                spectrum.mixedWith(other.spectrum, itsShare),
                (axis, quantity) ->
                        level(axis, quantity) + itsShare * (other.level(axis, quantity) - level(axis, quantity)));
    }

    private double highest(Quantity quantity) {
        return Math.max(level(0, quantity), Math.max(level(1, quantity), level(2, quantity)));
    }

    private Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        numbers.put(TIME, timeSeconds);
        numbers.put(DURATION, Numbers.rounded(durationSeconds));
        double rpm = Numbers.rounded(60 * shaftHz);
        numbers.put(SPEED, rpm);
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            for (Quantity quantity : Quantity.values()) {
                numbers.put(key(axis, quantity), Numbers.rounded(level(axis, quantity)));
            }
        }
        numbers.put(TONE, Numbers.rounded(hasSpeed() ? rpm / 60 : toneHz));
        numbers.values().removeIf(value -> value.isNaN());
        return numbers;
    }

    private static boolean isUsual(double ratio) {
        return ratio < USUAL_RATIO && ratio > 1 / USUAL_RATIO;
    }
}
