package io.bmi160.kura.emitter;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The keys of {@code io.bmi160.kura.emitter}. Immutable. */
final class EmitterSettings {
    static final String PID = "io.bmi160.kura.emitter";
    static final Part<EmitterSettings> PART = new Part<>(
            PID,
            "BMI160 emitter",
            "Emits every sample of a BMI160 with its time, and counts those that were lost.",
            EmitterSettings::new);

    final String sensor;
    final Set<Stream> streams = EnumSet.noneOf(Stream.class);
    final Format format;
    final int intervalMillis;
    final int maxRows;

    EmitterSettings(ConfigValues values) {
        sensor = values.sensor("The name in the BMI160 driver's configuration, which also sets the rates.");
        for (Stream stream : Stream.values()) {
            if (values.key(stream.enabledKey, stream.label)
                    .about("Emits these samples, if the sensor has them.")
                    .flag(true)) {
                streams.add(stream);
            }
        }
        if (streams.isEmpty()) {
            values.refuse(Stream.ACCEL.enabledKey, "enable at least one of accel, gyro and mag");
        }
        format = values.key("format", "Format")
                .about("Keep CSV before a publisher, which makes a message of each record."
                        + " Records suit a database store or a filter.")
                .labels("A record for each instant", "CSV: one record for each envelope")
                .choice(Format.CSV, Arrays.asList(Format.values()), Format::label);
        intervalMillis = values.key("envelope.interval.ms", "Envelope interval (ms)")
                .about("How long samples are gathered for one envelope. With 0, each read of the chip gives one."
                        + " By default, Kura sends one message a second for the whole gateway.")
                .wholeNumber(2000, 0, 60_000);
        maxRows = values.key("envelope.max.rows", "Most rows in an envelope")
                .about("An envelope that has so many rows leaves at once, whatever the interval.")
                .wholeNumber(10_000, 1, 10_000);
    }
}
