package io.bmi160.api.reading;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** One file of a {@link FileSource}. Immutable. */
public final class StoredFile {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");

    private final String name;
    private final Instant wallTime;
    private final long sizeBytes;
    private final Map<String, Object> details;

    /**
     * Describes a file.
     *
     * @throws IllegalArgumentException if the name is not as {@link #name()} says
     */
    public StoredFile(String name, Instant wallTime, long sizeBytes, Map<String, ?> details) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("'" + name + "' is not a plain file name");
        }
        this.name = name;
        this.wallTime = wallTime;
        this.sizeBytes = sizeBytes;
        this.details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
    }

    /** Returns the name: a letter or digit, then those, {@code .}, {@code _} and {@code -}. Its ending tells the format. */
    public String name() {
        return name;
    }

    /** Returns the time of what it holds, by the wall clock as it stood then. */
    public Instant wallTime() {
        return wallTime;
    }

    /** Returns the size. */
    public long sizeBytes() {
        return sizeBytes;
    }

    /** Returns a few facts to show beside it, named like readings. Values are text, finite numbers and booleans. */
    public Map<String, Object> details() {
        return details;
    }

    @Override
    public String toString() {
        return name;
    }
}
