package io.bmi160.api.reading;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A value at one time, or the reason why there is none. Immutable. */
public final class Reading {
    private final ReadingSpec spec;
    private final Instant wallTime;
    private final @Nullable Object value;
    private final @Nullable String problem;
    private final double warningLimit;
    private final double alarmLimit;

    private Reading(ReadingSpec spec, Instant wallTime, @Nullable Object value, @Nullable String problem) {
        this(spec, wallTime, value, problem, Double.NaN, Double.NaN);
    }

    private Reading(
            ReadingSpec spec,
            Instant wallTime,
            @Nullable Object value,
            @Nullable String problem,
            double warningLimit,
            double alarmLimit) {
        this.spec = spec;
        this.wallTime = wallTime;
        this.value = value;
        this.problem = problem;
        this.warningLimit = warningLimit;
        this.alarmLimit = alarmLimit;
    }

    /**
     * Returns a reading with a value. A measurement that is not finite becomes a {@linkplain #missing missing} one.
     *
     * @throws IllegalArgumentException if the value's class is not that of the spec's {@link ReadingSpec.Kind}
     */
    public static Reading of(ReadingSpec spec, Instant wallTime, Object value) {
        if (kindOf(value) != spec.kind()) {
            throw new IllegalArgumentException(spec + " is a " + spec.kind() + ", and cannot hold a "
                    + value.getClass().getSimpleName());
        }
        return value instanceof Double && !Double.isFinite((Double) value)
                ? missing(spec, wallTime, spec + " has no valid value just now.")
                : new Reading(spec, wallTime, value, null);
    }

    /** Returns a reading without a value. {@code problem} is a sentence or two with the cause and the cure. */
    public static Reading missing(ReadingSpec spec, Instant wallTime, String problem) {
        return new Reading(spec, wallTime, null, problem);
    }

    /** Adds the values, in the reading's unit, above which the part warns and alarms. NaN stands for no limit. */
    public Reading withLimits(double warningLimit, double alarmLimit) {
        return new Reading(spec, wallTime, value, problem, warningLimit, alarmLimit);
    }

    private static ReadingSpec.@Nullable Kind kindOf(Object value) {
        if (value instanceof Double) {
            return ReadingSpec.Kind.MEASUREMENT;
        }
        if (value instanceof Long) {
            return ReadingSpec.Kind.COUNTER;
        }
        if (value instanceof Boolean) {
            return ReadingSpec.Kind.FLAG;
        }
        return value instanceof String ? ReadingSpec.Kind.TEXT : null;
    }

    /** Returns what this is a reading of. */
    public ReadingSpec spec() {
        return spec;
    }

    /** Returns when the value was measured, or was found to be missing. */
    public Instant wallTime() {
        return wallTime;
    }

    /** Returns the value, unless there is a {@link #problem()}. */
    public Optional<Object> value() {
        return Optional.ofNullable(value);
    }

    /** Returns why there is no value. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** Returns the value above which the part warns, if there is one. */
    public OptionalDouble warningLimit() {
        return Double.isFinite(warningLimit) ? OptionalDouble.of(warningLimit) : OptionalDouble.empty();
    }

    /** Returns the value above which the part alarms, if there is one. */
    public OptionalDouble alarmLimit() {
        return Double.isFinite(alarmLimit) ? OptionalDouble.of(alarmLimit) : OptionalDouble.empty();
    }

    @Override
    public String toString() {
        return spec + (value == null ? ": " + problem : " = " + value);
    }
}
