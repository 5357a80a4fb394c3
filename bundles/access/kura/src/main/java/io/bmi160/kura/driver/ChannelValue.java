package io.bmi160.kura.driver;

import io.bmi160.api.reading.Reading;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a channel holds at one time, before it is given a Kura type. Immutable. */
final class ChannelValue {
    final long timeMillis;
    /** A Double, Long, Boolean or String; null if there is a problem. */
    final @Nullable Object value;
    /** What a channel of text gets, which for an event or a command is more than the value; or else the problem. */
    final String text;

    private ChannelValue(long timeMillis, @Nullable Object value, String text) {
        this.timeMillis = timeMillis;
        this.value = value;
        this.text = text;
    }

    static ChannelValue of(Reading reading) {
        Object value = reading.value().orElse(null);
        return new ChannelValue(
                reading.wallTime().toEpochMilli(), value, reading.problem().orElse(String.valueOf(value)));
    }

    static ChannelValue withJson(long timeMillis, Object value, String json) {
        return new ChannelValue(timeMillis, value, json);
    }

    static ChannelValue failure(String problem) {
        return new ChannelValue(System.currentTimeMillis(), null, problem);
    }

    /** Returns whether this says something else than an earlier answer. Numbers must differ by more than the deadband. */
    boolean differsFrom(ChannelValue earlier, double deadband) {
        if (deadband > 0 && value instanceof Number && earlier.value instanceof Number) {
            return Math.abs(((Number) value).doubleValue() - ((Number) earlier.value).doubleValue()) > deadband;
        }
        return !Objects.equals(value, earlier.value) || !text.equals(earlier.text);
    }
}
