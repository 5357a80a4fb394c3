package io.bmi160.api.reading;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one reading is. Immutable. Its name is lower-case words with dots between them, and ends in the unit if there is one.
 * The factory methods throw {@link IllegalArgumentException} for a malformed name.
 */
public final class ReadingSpec {
    /** What a reading's values are. */
    public enum Kind {
        /** A finite {@link Double}. */
        MEASUREMENT,
        /** A {@link Long} that only grows, until a reset or a restart. */
        COUNTER,
        /** A {@link Boolean}. */
        FLAG,
        /** A {@link String}. */
        TEXT
    }

    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(\\.[a-z0-9]+)*");

    private final String name;
    private final Kind kind;
    private final String unit;
    private final String summary;
    private final @Nullable String headline;

    private ReadingSpec(String name, Kind kind, String unit, String summary) {
        this(name, kind, unit, summary, null);
    }

    private ReadingSpec(String name, Kind kind, String unit, String summary, @Nullable String headline) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("'" + name + "' is not lower-case words with dots between them");
        }
        this.name = name;
        this.kind = kind;
        this.unit = unit;
        this.summary = summary;
        this.headline = headline;
    }

    /** Describes a number with a unit such as {@code m/s²}, which is empty for a ratio. */
    public static ReadingSpec measurement(String name, String unit, String summary) {
        return new ReadingSpec(name, Kind.MEASUREMENT, unit, summary);
    }

    /** Describes a count. */
    public static ReadingSpec counter(String name, String summary) {
        return new ReadingSpec(name, Kind.COUNTER, "", summary);
    }

    /** Describes something that is true or false. */
    public static ReadingSpec flag(String name, String summary) {
        return new ReadingSpec(name, Kind.FLAG, "", summary);
    }

    /** Describes a text. */
    public static ReadingSpec text(String name, String summary) {
        return new ReadingSpec(name, Kind.TEXT, "", summary);
    }

    /** Makes this one of the few readings that sum a part up, which a page shows first and under this short label. */
    public ReadingSpec asHeadline(String label) {
        return new ReadingSpec(name, kind, unit, summary, label);
    }

    /** Returns the label, if this is a headline reading. */
    public Optional<String> headline() {
        return Optional.ofNullable(headline);
    }

    /** Returns the name, such as {@code accel.x.mps2}. */
    public String name() {
        return name;
    }

    /** Returns what the values are. */
    public Kind kind() {
        return kind;
    }

    /** Returns the unit as people write it; empty if there is none. */
    public String unit() {
        return unit;
    }

    /** Returns what it tells, in a few words. */
    public String summary() {
        return summary;
    }

    @Override
    public String toString() {
        return name;
    }
}
