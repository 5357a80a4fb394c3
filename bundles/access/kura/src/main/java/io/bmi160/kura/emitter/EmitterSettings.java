package io.bmi160.kura.emitter;

import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The keys of {@code io.bmi160.kura.emitter}. Immutable. */
final class EmitterSettings {
    final String sensor;
    final Set<Stream> streams = EnumSet.noneOf(Stream.class);
    final Format format;
    final int intervalMillis;
    final int maxRows;

    EmitterSettings(ConfigValues values) {
        sensor = values.sensor();
        for (Stream stream : Stream.values()) {
            if (values.flag(stream.enabledKey, true)) {
                streams.add(stream);
            }
        }
        if (streams.isEmpty()) {
            values.refuse(Stream.ACCEL.enabledKey, "enable at least one of accel, gyro and mag");
        }
        format = values.choice("format", Format.CSV, Arrays.asList(Format.values()), Format::label);
        intervalMillis = values.wholeNumber("envelope.interval.ms", 2000, 0, 60_000);
        maxRows = values.wholeNumber("envelope.max.rows", 10_000, 1, 10_000);
    }
}
